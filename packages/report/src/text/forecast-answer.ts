import type { Forecast, ForecastStep, Outlook, VolatilityTerm } from '@logvol/forecast';
import { spansOf, termsOf } from '@logvol/forecast/internal';
import type { Source } from '../summary/types';
import { facts, section, table, titledSection, wrap, type Fact, type TitledRows } from './layout';
import { count, grouped } from './numbers';
import { estimate, forecastFigure, riskColumns } from './step-table';
import { transformOf, unitOf, type OfReturns } from './units';

/** A forecast of one series, or of a portfolio. */
export interface Answered
  extends
    Pick<Forecast, 'steps' | 'levels' | 'periodsPerYear' | 'termStructure' | 'tail'>,
    Omit<OfReturns, 'source'> {
  readonly source: Source | null;
}

/** Percent stands after each figure, and a longer unit in the title above them. */
const suffixOf = (forecast: Answered): string => (unitOf(forecast).suffix === '%' ? '%' : '');

const titleUnit = (forecast: Answered): string =>
  unitOf(forecast).name && !suffixOf(forecast) ? `, ${unitOf(forecast).phrase}` : '';

/** The annualised volatility over the usual spans. Unless a forecast brings them, they end at its horizon. */
export function volatilityTerms({
  steps,
  periodsPerYear,
  termStructure,
}: Answered): readonly VolatilityTerm[] {
  return termStructure ?? (periodsPerYear ? termsOf(steps, spansOf(periodsPerYear), periodsPerYear) : []);
}

/** What one step is called, such as `day`. */
export const stepName = (forecast: Answered): string => volatilityTerms(forecast)[0]?.span ?? 'period';

const termReach = ({ steps, target }: VolatilityTerm, name: string): string =>
  steps === 1
    ? (target ?? count(1, name))
    : `${count(steps, name)}${target === null ? '' : `, to ${target}`}`;

const yearText = (periodsPerYear: number): string =>
  `${Number.isInteger(periodsPerYear) ? grouped(String(periodsPerYear)) : periodsPerYear} observations a year`;

export const yearFacts = ({ periodsPerYear }: Pick<Answered, 'periodsPerYear'>): Fact[] =>
  periodsPerYear ? [['Annualised', `at ${yearText(periodsPerYear)}`]] : [];

/** VaR and ES for one step, and for the horizon. */
export function riskTable(forecast: Answered): TitledRows {
  const { steps, levels, tail } = forecast;
  const columns = riskColumns<Outlook>(levels, (outlook) => outlook);
  const row = ({ step }: ForecastStep, outlook: Outlook): string[] => [
    count(step, stepName(forecast)),
    ...columns.map(([, cell]) => forecastFigure(cell(outlook), suffixOf(forecast))),
  ];
  const [first, last] = [steps[0], steps[steps.length - 1]];
  return {
    title: `VaR and ES, as ${tail === 'upper' ? 'rises' : 'losses'}${transformOf(forecast) === 'log' ? ' in log returns' : titleUnit(forecast)}`,
    rows: [
      ['Over', ...columns.map(([heading]) => heading)],
      row(first, first),
      ...(last === first ? [] : [row(last, last.cumulative)]),
    ],
  };
}

/** What stands in for an expectation that is infinite. */
function medianText(forecast: Answered, periodsPerYear: number): string {
  const { step, volatilityQuantiles, monteCarloError } = forecast.steps[forecast.steps.length - 1];
  if (volatilityTerms(forecast).every((term) => term.annualizedVolatility !== null)) return '';
  const cause = 'Rare shocks leave this model no expected variance.';
  if (step === 1 || !(0.5 in volatilityQuantiles)) return cause;
  const root = Math.sqrt(periodsPerYear);
  const median = forecastFigure(
    [root * volatilityQuantiles[0.5], root * (monteCarloError?.volatilityQuantiles[0.5] ?? 0)],
    suffixOf(forecast),
  );
  return `${cause} The median at step ${step} is ${median}.`;
}

function annualLines(forecast: Answered, periodsPerYear: number): string[] {
  const [terms, name, unit] = [volatilityTerms(forecast), stepName(forecast), suffixOf(forecast)];
  const own = forecastFigure([forecast.steps[0].volatility], unit);
  const rows = terms.map((term) => [
    `Next ${term.span}`,
    forecastFigure([term.annualizedVolatility, term.monteCarloError], unit),
    termReach(term, name) + (term.steps === 1 ? `; ${own} before annualising` : ''),
  ]);
  const unreached = spansOf(periodsPerYear).slice(terms.length);
  const missing = unreached.filter(({ steps }) => steps > forecast.steps.length);
  return [
    ...table(rows, 'lll'),
    ...wrap(medianText(forecast, periodsPerYear)).filter(Boolean),
    ...missing.map(({ span, steps }) => `The next ${span} needs a horizon of ${steps}.`),
  ];
}

function plainLines(forecast: Answered): string[] {
  const { steps } = forecast;
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const cell = (outlook: Outlook): string =>
    forecastFigure(
      estimate(outlook, ({ volatility }) => volatility),
      suffixOf(forecast),
    );
  const summed: Fact[] =
    last === first ? [] : [[`Over ${count(last.step, 'period')}`, cell(last.cumulative)]];
  const cause = first.target === null ? 'there are no dates' : 'the dates are too few to show a week';
  const how = `none, as ${cause}. Give the observations in a year, such as 252 trading days, or multiply the next period's by their root`;
  return facts([['Next period', cell(first)], ...summed, ['Annualised', how, 'periodsPerYear']]);
}

/** The blocks with which a forecast's text leads: volatility, then VaR and ES. `owner` is such as ` of the portfolio`. */
export function answerSections(forecast: Answered, owner = ''): string[][] {
  const { periodsPerYear, levels } = forecast;
  return [
    periodsPerYear
      ? section(
          `Annualised volatility${owner}, at ${yearText(periodsPerYear)}${titleUnit(forecast)}`,
          annualLines(forecast, periodsPerYear),
        )
      : section(`Volatility${owner}${titleUnit(forecast)}`, plainLines(forecast)),
    levels.length > 0 ? titledSection(riskTable(forecast)) : [],
  ];
}
