import type { MultivariateFitSummary } from '../summary/multivariate/fit';
import type { Estimated } from '../summary/types';
import { figure, fixed, grouped } from '../text/numbers';
import type { Entry, Row, Sheet } from './typeset';

/** What a column needs of a fit. Without more than `params` it has no standard errors. */
export type Column = Pick<Estimated, 'params'> & Partial<Estimated>;

export const STARS_NOTE = '*, ** and *** mark p-values below 0.1, 0.05 and 0.01.';

export const starsOf = (p: number | null | undefined): number =>
  [0.1, 0.05, 0.01].filter((level) => (p ?? 1) < level).length;

/** A row of figures, which is empty where a column has none. */
export function figureRow<Item>(
  label: string,
  items: readonly Item[],
  pick: (item: Item) => number | null | undefined,
  decimals: number,
): Row {
  return [
    label,
    ...items.map((item): Entry => {
      const value = pick(item) ?? null;
      return value === null
        ? ''
        : { figure: decimals === 0 ? grouped(String(value)) : fixed(value, decimals) };
    }),
  ];
}

/** Every name once. One that the earlier lists lack goes before the next name of its own list that they have. */
function merged(lists: readonly (readonly string[])[]): string[] {
  const all: string[] = [];
  for (const list of lists) {
    list.forEach((name, i) => {
      const next = list.slice(i).find((later) => all.includes(later));
      if (next !== name) all.splice(next === undefined ? all.length : all.indexOf(next), 0, name);
    });
  }
  return all;
}

/** For each parameter a row of estimates, and under it one of standard errors. */
export function estimatePanel(columns: readonly Column[]): Row[] {
  return merged(columns.map(({ params }) => Object.keys(params))).flatMap((name) => {
    const pairs = columns.map(({ params, standardErrors, pValues, fixed: given, onBound }): Entry[] => {
      if (!Object.hasOwn(params, name)) return ['', ''];
      const estimate = { figure: figure(params[name]), stars: starsOf(pValues?.[name]) };
      if (given?.includes(name)) return [estimate, '(fixed)'];
      if (onBound?.includes(name)) return [estimate, '(on bound)'];
      return [estimate, standardErrors ? { figure: `(${figure(standardErrors[name])})` } : ''];
    });
    return [name, ''].map((label, i) => [label, ...pairs.map((pair) => pair[i])]);
  });
}

/** What a reader must know of the estimates in the columns with these headings. */
export function estimateNotes(columns: readonly Column[], headings: readonly string[]): string[] {
  const kinds = [...new Set(columns.flatMap(({ covarianceKind }) => covarianceKind ?? []))];
  const about = (text: (column: Column) => string | false | undefined): string[] =>
    columns.flatMap((column, j) => {
      const said = text(column);
      return said ? `${columns.length > 1 ? headings[j] : 'The fit'} ${said}.` : [];
    });
  return [
    ...(kinds.length > 0 ? [`Standard errors (${kinds.join(', ')}) are in parentheses.`, STARS_NOTE] : []),
    ...about(({ restrictions }) => restrictions && `imposes ${restrictions.join(', ')}`),
    ...about(({ criterion }) => criterion?.maximized === false && 'does not maximise the likelihood'),
    ...about(({ converged }) => converged === false && 'did NOT CONVERGE'),
  ];
}

/** Fits side by side. */
export function sheetOfFits(caption: string, fits: readonly Estimated[], headings: readonly string[]): Sheet {
  const measures = [
    figureRow('Persistence', fits, (fit) => fit.persistence, 4),
    figureRow('Log-likelihood', fits, (fit) => fit.logLikelihood, 2),
    figureRow('AIC', fits, (fit) => fit.aic, 2),
    figureRow('BIC', fits, (fit) => fit.bic, 2),
    figureRow('Observations', fits, (fit) => fit.data.used, 0),
  ];
  return {
    caption,
    headings: ['', ...headings],
    panels: [estimatePanel(fits), measures],
    notes: estimateNotes(fits, headings),
  };
}

/** The equations side by side, and then what joins them. */
export function sheetsOfSystem(caption: string, fit: MultivariateFitSummary): Sheet[] {
  const { names, equations, correlation } = fit;
  const joint = [
    figureRow('Log-likelihood', [fit], ({ logLikelihood }) => logLikelihood, 2),
    figureRow('AIC', [fit], ({ aic }) => aic, 2),
    figureRow('BIC', [fit], ({ bic }) => bic, 2),
  ];
  const { kind, params, standardErrors, target } = correlation;
  return [
    sheetOfFits(
      caption,
      names.map((name) => equations[name]),
      names,
    ),
    {
      caption: 'Long-run correlations of the standardised residuals',
      headings: ['', ...names],
      panels: [names.map((name, i) => figureRow(name, target[i], (value) => value, 3))],
      notes: [],
    },
    {
      caption: 'The joint model',
      headings: ['', kind.toUpperCase()],
      panels: [kind === 'ccc' ? [] : estimatePanel([{ params, standardErrors }]), joint],
      notes: fit.converged ? [] : ['The fit did NOT CONVERGE.'],
    },
  ];
}
