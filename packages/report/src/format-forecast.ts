import type { ForecastStep, Outlook } from '@logvol/forecast';
import type { TextOptions } from './format-fit';
import { formatWarnings } from './format-warnings';
import type { ForecastSummary } from './summarize-forecast';
import { choiceFacts } from './text/choice-facts';
import { facts, page, section, table, wrap } from './text/layout';
import { count, figure } from './text/numbers';

type Column = readonly [heading: string, cell: (step: ForecastStep) => number | null];
type Part = (step: ForecastStep) => Outlook;

const percent = (p: number): string => `${Number((100 * p).toPrecision(12))}%`;

/** A long horizon shows its first ten steps, round steps after them, and its last. */
function shownSteps(steps: readonly ForecastStep[]): readonly ForecastStep[] {
  if (steps.length <= 30) return steps;
  const every = 10 ** Math.ceil(Math.log10(steps.length / 25));
  return steps.filter(({ step }) => step <= 10 || step % every === 0 || step === steps.length);
}

function stepTable(steps: readonly ForecastStep[], columns: readonly Column[]): string[] {
  const dated = steps[0].target === null ? 0 : 1;
  const rows = shownSteps(steps).map((step) => [
    String(step.step),
    ...(dated ? [step.target ?? ''] : []),
    ...columns.map(([, cell]) => (cell(step) === null ? 'infinite' : figure(cell(step)))),
  ]);
  const headings = ['Step', ...(dated ? ['Date'] : []), ...columns.map(([heading]) => heading)];
  return table([headings, ...rows], `r${'l'.repeat(dated)}${'r'.repeat(columns.length)}`);
}

function quantileColumns({ steps }: ForecastSummary, part: Part): Column[] {
  return Object.keys(steps[0].quantiles).map((p) => [percent(Number(p)), (step) => part(step).quantiles[p]]);
}

function riskColumns({ levels }: ForecastSummary, part: Part): Column[] {
  return levels.flatMap((p): Column[] => [
    [`VaR ${percent(p)}`, (step) => part(step).valueAtRisk[p]],
    [`ES ${percent(p)}`, (step) => part(step).expectedShortfall[p]],
  ]);
}

function tables(forecast: ForecastSummary): string[][] {
  const { steps, bands, model } = forecast;
  const own: Part = (step) => step;
  const sum: Part = (step) => step.cumulative;
  const block = (title: string, ...columns: Column[]): string[] => section(title, stepTable(steps, columns));
  const mean = (part: Part): Column => ['Mean', (step) => part(step).mean];
  const volatility = (part: Part): Column => ['Volatility', (step) => part(step).volatility];
  const ifSeveral = (lines: string[]): string[] => (steps.length > 1 ? lines : []);
  if (model.series === 'levels') {
    return [
      block('Expected value ψ, and quantiles of the value', mean(own), ...quantileColumns(forecast, own)),
      ifSeveral(block('Sum of the values up to each step', mean(sum), ...quantileColumns(forecast, sum))),
    ];
  }
  return [
    block(
      'Volatility, and quantiles of σ',
      ['Variance', (step) => step.variance],
      volatility(own),
      ...bands.map((p): Column => [`σ ${percent(p)}`, (step) => step.volatilityQuantiles[p]]),
    ),
    block('Return of each step', mean(own), ...riskColumns(forecast, own)),
    ifSeveral(
      block('Sum of the returns up to each step', mean(sum), volatility(sum), ...riskColumns(forecast, sum)),
    ),
  ];
}

function methodText({ methods, simulations, seed, horizon, model }: ForecastSummary): string {
  if (horizon === 1) return 'exact';
  const moments =
    model.series === 'levels'
      ? `ψ by ${methods.mean}, quantiles`
      : `mean by ${methods.mean}, variance by ${methods.variance}, quantiles and risk`;
  return `step 1 is exact; after it, ${moments} from ${count(simulations, 'path')} with seed ${seed}`;
}

function notes({ model, source, steps }: ForecastSummary): string[] {
  const unit =
    source?.transform === 'log' || source?.transform === 'simple'
      ? 'in percent'
      : 'in the unit of the returns';
  return wrap(
    [
      model.series === 'returns' &&
        `Value at risk (VaR) is the loss that is exceeded with the given chance, and expected shortfall (ES) the mean loss when it is. Both are ${unit}.`,
      'The parameters are taken as known.',
      shownSteps(steps).length < steps.length &&
        'Some steps are left out here; --output and --json have all.',
    ]
      .filter(Boolean)
      .join(' '),
  );
}

/** A forecast as text for a person. It is safe to print, whatever the names in it. */
export function formatForecast(forecast: ForecastSummary, { warnings = true }: TextOptions = {}): string {
  const { model, data, source, steps, shocks, converged } = forecast;
  const { origin } = steps[0];
  const subject = data.name === null ? '' : ` of ${data.name}`;
  const text = page([
    [
      `${model.name} forecast${subject}${converged ? '' : ': the fit has NOT CONVERGED, so do not rely on these figures'}`,
    ],
    section(
      'Basis',
      facts([
        ...(source ? [['File', source.file] as const, ...choiceFacts(source.choices)] : []),
        ['Origin', typeof origin === 'number' ? `row ${origin}` : origin],
        ['Shocks', shocks === 'empirical' ? "the fit's own residuals" : "the model's density"],
        ['Method', methodText(forecast)],
      ]),
    ),
    ...tables(forecast),
    notes(forecast),
  ]);
  return warnings && forecast.warnings.length > 0 ? `${text}\n${formatWarnings(forecast.warnings)}` : text;
}
