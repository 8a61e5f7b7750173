import type { Equation, Params } from '../contracts';
import { option } from '../options/describe';
import { listed, type Several } from '../options/lists';
import { check, invalidOption } from '../options/check';
import type { Tape } from './tape';
import { regressorOptions, regressorTerms, type RegressorOptions } from './terms/regressors';
import { bindTerms, columnsOf, longestLag, termsWith, termsWithout, type Term } from './terms/term';

/** A parameter to estimate. */
export interface Parameter {
  readonly name: string;
  readonly start: number;
  readonly lower?: number;
  readonly upper?: number;
}

/** What a user's mean may read. Lags count from 1; a regressor's own observation is lag 0. */
export interface MeanPast {
  /** A past return, or its conditional mean if it is missing. */
  return(lag: number): number;
  /** A past residual; 0 before the sample and where the return is missing. */
  residual(lag: number): number;
  x(column: string, lag?: number): number;
}

/** A user's own conditional mean. */
export interface Mean {
  readonly id: string;
  readonly parameters: readonly Parameter[];
  /** The longest lag that `value` reads. So many observations are dropped. */
  readonly lags?: number;
  /** The columns of `x` that `value` reads. */
  readonly columns?: readonly string[];
  value(params: Params, past: MeanPast): number;
}

/** The mean of a model. Any term makes it a regression, which always has the constant `mu`. */
export interface MeanOptions {
  readonly mean?: 'zero' | 'constant' | Mean;
  /** Lags of the return, such as `[1, 2, 7]`. */
  readonly ar?: Several<number>;
  /** Lags of the residual. */
  readonly ma?: Several<number>;
  /** Windows of a volatility proxy: the log of the mean r² over the last K observations. */
  readonly meanEqwma?: Several<number>;
  readonly meanCalendar?: Several<'day' | 'month' | 'hour' | 'holiday'>;
  readonly meanThreshold?: Several<number>;
  readonly meanThresholdLags?: Several<number>;
  readonly meanX?: RegressorOptions['x'];
  /** Adds `kappa` times this function of the observation's own σ. */
  readonly inMean?: 'sigma' | 'variance' | 'log-variance';
}

const group = 'Terms in the mean';
const { eqwma, calendar, threshold, thresholdLags, x } = regressorOptions;

export const meanOptions = {
  mean: option.orCode<'zero' | 'constant', Mean>(
    option.choice(
      { zero: 'Zero', constant: 'Constant' },
      {
        group,
        label: 'Mean',
        help: 'the conditional mean; any term in it brings a constant',
        implied: 'zero',
      },
    ),
    check.objectWith<Mean>('a mean', 'value'),
  ),
  ar: option.lags({
    group,
    label: 'AR lags',
    help: 'past returns at these lags: 2 is lag 2 alone, 1-2 is both',
    example: '1-3,7',
  }),
  ma: option.lags({
    group,
    advanced: true,
    label: 'MA lags',
    help: 'past shocks at these lags',
    example: '1',
  }),
  meanEqwma: {
    ...eqwma,
    group,
    label: 'Moving averages in the mean',
    help: 'log mean squares of the last K returns',
  },
  meanCalendar: { ...calendar, group, label: 'Calendar in the mean' },
  meanThreshold: { ...threshold, group, label: 'Thresholds in the mean' },
  meanThresholdLags: { ...thresholdLags, group, label: 'Threshold lags in the mean' },
  meanX: { ...x, label: 'Regressors in the mean', help: 'columns in the mean' },
  inMean: option.choice(
    { sigma: 'σ', variance: 'σ²', 'log-variance': 'ln σ²' },
    {
      group,
      advanced: true,
      label: 'Volatility in the mean',
      help: 'adds kappa times this function of the volatility',
    },
  ),
};

/** m_t = mu + Σ ar_i r_{t−i} + Σ ma_j ε_{t−j} + Σ coefficient · regressor; or 0; or the user's own. */
export interface MeanEquation {
  readonly kind: 'zero' | 'regression' | 'custom';
  readonly custom?: Mean;
  readonly ar: readonly number[];
  readonly ma: readonly number[];
  readonly regressors: readonly Term[];
  readonly columns: readonly string[];
  readonly lags: number;
  /** The first rows, which only feed lags. */
  readonly dropped: number;
  /** The names of its parameters, given which dummies have one. */
  parameterNames(params: Params): string[];
  show(params: Params): Equation | null;
  bind(tape: Tape, params: Params, constants: Params): (t: number) => number;
}

function lagTerm(kind: 'ar' | 'ma', lag: number): Term {
  return {
    name: `${kind}${lag}`,
    symbol: `${kind === 'ar' ? 'r' : 'ε'}(t−${lag})`,
    lags: lag,
    source: 'returns',
    bind(tape) {
      const values = tape.channel(kind === 'ar' ? 'filled' : 'residual', lag);
      return (t) => values[t - lag];
    },
  };
}

const SHOCK = { symbol: 'ε(t)' };
const NO_TERMS = { ar: [], ma: [], regressors: [] };

const ZERO: MeanEquation = {
  ...NO_TERMS,
  kind: 'zero',
  columns: [],
  lags: 0,
  dropped: 0,
  parameterNames: () => [],
  show: () => null,
  bind: () => () => 0,
};

function customMean(custom: Mean): MeanEquation {
  const { lags = 0, columns = [] } = custom;
  const within = (lag: number, least: number): number => {
    if (Number.isInteger(lag) && lag >= least && lag <= lags) return lag;
    throw invalidOption(
      'mean',
      `"${custom.id}" reads lag ${lag}, outside ${least} to ${lags}. Set its lags to fit.`,
    );
  };
  return {
    ...NO_TERMS,
    kind: 'custom',
    custom,
    columns,
    lags,
    dropped: lags,
    parameterNames: () => custom.parameters.map(({ name }) => name),
    show: () => ({ left: 'r(t)', terms: [{ symbol: `${custom.id}(t)` }, SHOCK] }),
    bind(tape, params) {
      const filled = tape.channel('filled', lags);
      const residual = tape.channel('residual', lags);
      for (const column of columns) tape.regressor(column, lags);
      let now = 0;
      const past: MeanPast = {
        return: (lag) => filled[now - within(lag, 1)],
        residual: (lag) => residual[now - within(lag, 1)],
        x: (column, lag = 0) => tape.regressor(column)[now - within(lag, 0)],
      };
      return (t) => {
        now = t;
        return custom.value(params, past);
      };
    },
  };
}

/** The mean equation that checked options describe, less the terms in `drop`, whose rows stay dropped. */
export function meanEquation(options: MeanOptions, drop: readonly string[] = []): MeanEquation {
  const { mean, meanEqwma, meanCalendar, meanThreshold, meanThresholdLags, meanX } = options;
  // A model takes this option off before it builds its equations, so only an estimator that cannot have it gets here.
  if (options.inMean)
    throw invalidOption('inMean', 'applies only to a model that is fitted alone. Leave it out.');
  const [ar, ma] = [listed(options.ar), listed(options.ma)];
  const regressors = regressorTerms(
    {
      eqwma: meanEqwma,
      calendar: meanCalendar,
      threshold: meanThreshold,
      thresholdLags: meanThresholdLags,
      x: meanX,
    },
    'mean',
  );
  const terms = [
    ...ar.map((lag) => lagTerm('ar', lag)),
    ...ma.map((lag) => lagTerm('ma', lag)),
    ...regressors,
  ];
  if (terms.length > 0 && mean !== undefined && mean !== 'constant') {
    const what = mean === 'zero' ? 'is zero' : 'is your own';
    throw invalidOption(
      'mean',
      `${what}, so it cannot have the term ${terms[0].name}. Leave one of them out.`,
    );
  }
  if (typeof mean === 'object') return customMean(mean);
  if (terms.length === 0 && mean !== 'constant') return ZERO;
  const left = termsWithout(terms, drop);
  return {
    kind: 'regression',
    ar: ar.filter((lag) => !drop.includes(`ar${lag}`)),
    ma: ma.filter((lag) => !drop.includes(`ma${lag}`)),
    regressors: termsWithout(regressors, drop),
    columns: columnsOf(left),
    lags: longestLag(terms),
    dropped: Math.max(0, ...ar, longestLag(regressors)),
    parameterNames: (params) => ['mu', ...termsWith(left, params).map(({ name }) => name)],
    show: (params) => ({
      left: 'r(t)',
      terms: [
        { parameter: 'mu', symbol: '' },
        ...termsWith(left, params).map(({ name, symbol }) => ({ parameter: name, symbol })),
        SHOCK,
      ],
    }),
    bind(tape, params, constants) {
      const sum = bindTerms(termsWith(left, params), params, tape, constants);
      const { mu } = params;
      return (t) => mu + sum(t);
    },
  };
}
