import { dataFacts, estimateLines, volatilityUnit } from '../univariate/fit';
import type { EquationSummary, MultivariateFitSummary } from '../../summary/multivariate/fit';
import { correlationRows } from '../../text/correlation-rows';
import { equationLines } from '../../text/equation-lines';
import { grangerLines } from '../../text/granger-lines';
import { facts, namedRows, page, section, wrap, type Fact } from '../../text/layout';
import { count, figure, fixed, pValue } from '../../text/numbers';
import { spanText, titleOf } from '../../text/shared-lines';

/** With more series than this, each has one row of estimates in place of a section. */
export const MOST_IN_FULL = 5;
const MOST_COLUMNS = 7;

const correlationNames = {
  ccc: 'constant (CCC)',
  dcc: 'dynamic (DCC)',
  cdcc: 'dynamic (cDCC)',
  adcc: 'asymmetric dynamic (aDCC)',
};

const meanings: Readonly<Record<string, string | undefined>> = {
  g: 'g is the further weight of joint falls.',
  nu: 'nu is that of the joint Student t innovations: the lower it is, the more often extremes come together.',
};

type Column = readonly [heading: string, cell: (equation: EquationSummary) => string];

/** A part of the account, before it is laid out as text or in a view. */
export interface Part {
  readonly title: string;
  readonly tables: readonly string[][][];
  readonly notes: readonly string[];
}

function partLines({ title, tables, notes }: Part): string[] {
  return section(title, [...tables.flatMap(namedRows), ...notes.flatMap((note) => wrap(note))]);
}

function seriesRows({ names, equations }: MultivariateFitSummary, columns: readonly Column[]): string[][] {
  const rows = names.map((name) => [
    equations[name].converged ? name : `${name} (NOT CONVERGED)`,
    ...columns.map(([, cell]) => cell(equations[name])),
  ]);
  return [['', ...columns.map(([heading]) => heading)], ...rows];
}

function equationSection(name: string, equation: EquationSummary): string[] {
  const errors = equation.covarianceKind === null ? '' : `, with ${equation.covarianceKind} standard errors`;
  return section(`${name}: ${equation.model.name}${errors}${equation.converged ? '' : ', NOT CONVERGED'}`, [
    ...equationLines(equation),
    ...estimateLines(equation),
  ]);
}

export function compactEstimates(fit: MultivariateFitSummary, opening = 'The JSON has'): Part {
  const equations = Object.values(fit.equations);
  const all = [...new Set(equations.flatMap(({ params }) => Object.keys(params)))];
  const isMain = (name: string): boolean => /^(omega|(alpha|beta|gamma|sign)1|nu|skew)$/.test(name);
  const shown = all.length <= MOST_COLUMNS ? all : all.filter(isMain);
  const isMixed = new Set(equations.map(({ model }) => model.name)).size > 1;
  const rest = shown.length < all.length ? 'the other parameters and ' : '';
  return {
    title: 'Estimates',
    tables: [
      seriesRows(fit, [
        ...(isMixed ? [['model', ({ model }) => model.name] satisfies Column] : []),
        ...shown.map((key): Column => [key, ({ params }) => (key in params ? figure(params[key]) : '')]),
      ]),
    ],
    notes: [`${opening} ${rest}the standard errors.`],
  };
}

export function volatilityPart(fit: MultivariateFitSummary): Part {
  const { persistence, model, source, equations } = fit;
  const isLevels = Object.values(equations).every(({ model }) => model.series === 'levels');
  const own: Column = ['persistence', ({ persistence }) => fixed(persistence, 4)];
  const columns: Column[] = [
    ...(model.feedback === 'none' ? [own] : []),
    isLevels
      ? ['next ψ', ({ next }) => figure(next.mean)]
      : ['next σ', ({ next }) => figure(next.volatility)],
    ...(isLevels ? [] : [['Ljung-Box z', (e) => pValue(e.diagnostics.ljungBox.pValue)] satisfies Column]),
    [isLevels ? 'Ljung-Box' : 'Ljung-Box z²', (e) => pValue(e.diagnostics.ljungBoxSquared.pValue)],
    ['ARCH-LM', (e) => pValue(e.diagnostics.archLm.pValue)],
  ];
  const measure = model.feedback === 'none' ? 'the largest persistence' : 'the spectral radius of the system';
  const verdict = persistence !== null && Math.abs(persistence) < 1 ? 'Stable' : 'NOT STABLE';
  const unit = isLevels ? '' : `σ is${volatilityUnit(source).replace('%', ' in percent')}. `;
  return {
    title: `${isLevels ? 'Conditional mean' : 'Volatility'}, and p-values of the diagnostics`,
    tables: [seriesRows(fit, columns)],
    notes: [
      `${unit}A p-value below 0.05 points to a pattern that the equation misses.`,
      persistence === null ? 'Stability is unknown.' : `${verdict}: ${measure} is ${fixed(persistence, 4)}.`,
    ],
  };
}

export function correlationPart({ names, correlation }: MultivariateFitSummary): Part {
  const { kind, params, standardErrors, composite, target, next, constancy } = correlation;
  const keys = (['a', 'b', 'g', 'nu'] as const).filter(
    (key) => key in params && (kind !== 'ccc' || key === 'nu'),
  );
  const estimates = keys.map((key) => [
    key,
    figure(params[key] ?? null),
    figure(standardErrors[key] ?? null),
  ]);
  const advice = kind === 'ccc' ? ', so try DCC' : '';
  const reading = (constancy.pValue ?? 1) < 0.05 ? `they change over time${advice}` : 'no change found';
  return {
    title: `Correlations: ${correlationNames[kind]}${composite ? ', by composite likelihood' : ''}`,
    tables: [
      ...(keys.length > 0 ? [[['', 'estimate', 'std. error'], ...estimates]] : []),
      correlationRows(
        names,
        kind === 'ccc'
          ? [['correlation', target]]
          : [
              ['long run', target],
              ['next period', next],
            ],
      ),
    ],
    notes: [
      ...keys.flatMap((key) => meanings[key] ?? []),
      constancy.pValue === null
        ? 'Constancy cannot be tested.'
        : `Engle-Sheppard test of constancy ${fixed(constancy.statistic, 2)}, p-value ${pValue(constancy.pValue)}: ${reading}.`,
    ],
  };
}

export function likelihoodLines({
  model,
  logLikelihood,
  aic,
  bic,
  details,
}: MultivariateFitSummary): string[] {
  const varma = details.varmaLogLikelihood;
  return [
    logLikelihood === null
      ? 'A composite fit has no joint log-likelihood.'
      : `Joint ${model.joint ? 'Student t' : 'normal'} log-likelihood ${fixed(logLikelihood, 2)}, AIC ${fixed(aic, 2)}, BIC ${fixed(bic, 2)}`,
    ...(varma === null ? [] : [`Log-likelihood of the VARMA form ${fixed(varma, 2)}`]),
  ];
}

export function seriesText(names: readonly string[]): string {
  return names.length <= MOST_IN_FULL ? names.join(', ') : `${names.length} series`;
}

export function systemFacts(fit: MultivariateFitSummary): Fact[] {
  return dataFacts(fit, count(fit.data.used, 'complete observation') + spanText(fit.data));
}

/** A fit of several series as text for a person. It is safe to print, whatever the names in it. */
export function formatMultivariateFit(fit: MultivariateFitSummary): string {
  const { names, equations } = fit;
  const isFew = names.length <= MOST_IN_FULL;
  return page([
    titleOf(`${fit.model.name}: fit of ${seriesText(names)}`, fit.converged),
    section('Data', facts(systemFacts(fit))),
    ...(isFew
      ? names.map((name) => equationSection(name, equations[name]))
      : [partLines(compactEstimates(fit))]),
    partLines(volatilityPart(fit)),
    section('Granger tests of volatility spillover', grangerLines(fit)),
    partLines(correlationPart(fit)),
    likelihoodLines(fit),
  ]);
}
