import {
  check,
  hasShape,
  modelShapes,
  readOptions,
  requireShape,
  type Check,
  type ChecksOf,
  type Shape,
} from '@logvol/core/internal/options';
import type { TextOptions } from './format/format-warnings';
import type { SummaryOptions } from './summary/types';
import type { ViewOptions } from './view/types';

const kind = (what: string, ...forms: string[]): Shape[] =>
  forms.map((keys) => ({ what, keys: keys.split(' ') }));

/** What the functions of this package take. Of two forms, the first is for one series and the second for several. */
export const shapes = {
  ...modelShapes,
  forecast: kind('a forecast, which forecast(fit) gives', 'steps methods warnings'),
  jointForecast: kind('a forecast, which forecastMultivariate(fit) gives', 'steps names series warnings'),
  backtest: kind('what backtest(model, returns) resolves to', 'rows.row levels warnings'),
  comparison: kind('what compare(models, returns) resolves to', 'models inSample verdict notes warnings'),
  selection: kind(
    'what select(model, returns) resolves to',
    'fit.update mean variance',
    'fit.update equations',
  ),
  tests: kind('what testFit(fit) gives', 'model tests notMade warnings'),
  inspection: kind('what inspectSeries(table) gives', 'column columns first last choices warnings'),
  fitSummary: kind(
    'what summarizeFit(fit) gives',
    'model data params standardErrors diagnostics warnings',
    'model data names equations correlation warnings',
  ),
  forecastSummary: kind(
    'what summarizeForecast(fit, forecast) gives',
    'model data steps methods warnings',
    'model names series steps warnings',
  ),
  backtestSummary: kind('what summarizeBacktest(model, backtest) gives', 'model data levels refits warnings'),
  score: kind('what score(profits, options) gives', 'rows.row inputs levels warnings'),
  scoreSummary: kind('what summarizeScore(score) gives', 'data inputs levels warnings'),
  selectionSummary: kind(
    'what summarizeSelection(selection) gives',
    'fit.data mean variance',
    'fit.data equations',
  ),
  theorySummary: kind(
    'what summarizeTheory(process) gives',
    'model params reasons warnings',
    'model names equations reasons warnings',
  ),
  risk: kind(
    'what portfolioRisk(model, book) resolves to',
    'model horizons positions history.profits warnings',
  ),
  riskSummary: kind('what summarizeRisk(risk) gives', 'model horizons baselines positions stress warnings'),
  view: kind('a view, such as viewOfForecast(fit, forecast) gives', 'title figures warnings sections'),
  chart: kind('a chart, which is a block of a view', 'title x y layers'),
};

type Kind = keyof typeof shapes;

export const isKind = (value: unknown, name: Kind): boolean =>
  shapes[name].some((shape) => hasShape(value, shape));

export function requireKind(owner: string, value: unknown, ...names: Kind[]): void {
  requireShape(owner, value, ...names.flatMap((name) => shapes[name]));
}

/** Whether a result, or its summary, is of several series. A selection is of as many as its fit. */
export function isSeveral<Result extends object>(
  result: Result,
): result is Extract<Result, { readonly names: unknown } | { readonly fit: { readonly names: unknown } }> {
  return ['names', 'fit.names'].some((key) => hasShape(result, { what: 'several series', keys: [key] }));
}

/** Refuses all but a fit with a forecast of as many series. */
export function requireForecast(owner: string, fit: object, forecast: unknown): void {
  requireKind(owner, fit, 'fit');
  requireKind(owner, forecast, isSeveral(fit) ? 'jointForecast' : 'forecast');
}

export function requireBacktest(owner: string, model: unknown, backtest: unknown): void {
  requireShape(owner, model, shapes.model[0]);
  requireKind(owner, backtest, 'backtest');
}

export const shaped = (forms: readonly Shape[]): Check<unknown> =>
  check.orNull(check.rule(forms[0].what, (value) => forms.some((shape) => hasShape(value, shape))));

export function checkTextOptions(
  owner: string,
  options: TextOptions,
  own: Readonly<Record<string, Check<unknown>>> = {},
): void {
  readOptions(owner, options, { ...own, warnings: check.flag } satisfies ChecksOf<TextOptions>);
}

const summaryChecks = {
  name: check.orNull(check.string),
  restoredFrom: shaped(kind('the dates of an estimation, as { from, to }', 'from to')),
  source: shaped(kind('what readSeries resolves to', 'file choices')),
} satisfies ChecksOf<SummaryOptions>;

export function readSummaryOptions(owner: string, options: SummaryOptions = {}): SummaryOptions {
  return readOptions(owner, options, summaryChecks) as SummaryOptions;
}

export const viewChecks = {
  ...summaryChecks,
  points: check.positive,
  pairs: check.rule<ViewOptions['pairs']>(
    'a list of pairs of names, such as [["DAX", "CAC"]]',
    (pairs) =>
      Array.isArray(pairs) &&
      pairs.every(
        (pair) => Array.isArray(pair) && pair.length === 2 && pair.every((name) => typeof name === 'string'),
      ),
  ),
} satisfies ChecksOf<SummaryOptions & ViewOptions>;

/** The options of a view, which may bring the summary that it shows. */
export function readViewOptions<Options extends ViewOptions>(
  owner: string,
  summary: Kind,
  options?: Options,
  own: Readonly<Record<string, Check<unknown>>> = {},
): Options {
  const checks = { ...viewChecks, ...own, summary: shaped(shapes[summary]) };
  return readOptions(owner, options === undefined ? {} : options, checks) as Options;
}

export const documentCheck = check.orNull(check.objectWith('a Document', 'createElementNS'));
