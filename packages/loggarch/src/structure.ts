import {
  invalidOption,
  LogvolError,
  longestLag,
  meanEquation,
  regressorTerms,
  termsWith,
  type MeanEquation,
  type Params,
  type Term,
} from '@logvol/core';
import type { Settings } from './options';

/** The kinds of lagged term, in the order of their parameters. Each is named by its kind and lag: `alpha1`. */
export const LAG_KINDS = ['alpha', 'beta', 'gamma', 'sign'] as const;
export type LagKind = (typeof LAG_KINDS)[number];

/** Which terms a log-GARCH equation has. */
export interface Structure {
  readonly settings: Settings;
  readonly name: string;
  readonly mean: MeanEquation;
  readonly lags: Readonly<Record<LagKind, readonly number[]>>;
  readonly regressors: readonly Term[];
  /** The furthest that the equation looks back. */
  readonly reach: number;
  /** The first row that has a residual and, unless the method is `ols`, a value of every lagged column. */
  readonly start: number;
  /** The first row with a σ. Under `ols`, which has no presample, the rows from `start` up to it only feed lags. */
  readonly first: number;
}

const upTo = (order = 0): number[] => Array.from({ length: order }, (_, i) => i + 1);

function orderText(lags: readonly number[]): string {
  return lags.every((lag, i) => lag === i + 1) ? String(lags.length) : `{${lags.join(',')}}`;
}

export function structureOf(settings: Settings): Structure {
  const { asymmetry } = settings;
  const alpha = settings.archLags ?? upTo(settings.arch);
  const beta = settings.garchLags ?? upTo(settings.garch);
  const asymmetric = settings.asymmetryLags ?? (alpha.length > 0 ? alpha : [1]);
  const gamma = asymmetry === 'slope' || asymmetry === 'both' ? asymmetric : [];
  const sign = asymmetry === 'sign' || asymmetry === 'both' ? asymmetric : [];
  const mean = meanEquation(settings);
  const regressors = regressorTerms(settings);
  if (beta.length > 0 && alpha.length + gamma.length + sign.length + regressors.length === 0 && !settings.g) {
    throw invalidOption(
      'arch',
      'is 0, so nothing moves the volatility and beta has no meaning. Set garch to 0 too.',
    );
  }
  if (alpha.includes(1) && settings.eqwma?.includes(1)) {
    throw new LogvolError('collinear', 'eqwma1 is the same term as alpha1. Leave one of them out.', {
      option: 'eqwma',
    });
  }
  const reach = Math.max(...alpha, ...beta, ...gamma, ...sign, longestLag(regressors));
  const lagOf = (kind: Term['source']): number =>
    longestLag(regressors.filter(({ source }) => source === kind));
  const isOls = settings.method === 'ols';
  const start = Math.max(mean.dropped, isOls ? 0 : lagOf('column'));
  const family =
    beta.length === 0 ? `log-ARCH(${orderText(alpha)})` : `log-GARCH(${orderText(alpha)},${orderText(beta)})`;
  return {
    settings,
    name: `${asymmetry === 'none' ? '' : 'asymmetric '}${family}${regressors.length > 0 || settings.g ? '-X' : ''}`,
    mean,
    lags: { alpha, beta, gamma, sign },
    regressors,
    reach,
    start,
    first: isOls ? Math.max(reach, start + Math.max(...alpha, ...gamma, ...sign, lagOf('shocks'))) : start,
  };
}

/** The names of the equation's parameters, given which dummies have one. */
export function parameterNames({ lags, regressors, settings }: Structure, params: Params): string[] {
  return [
    'omega',
    ...LAG_KINDS.flatMap((kind) => lags[kind].map((lag) => `${kind}${lag}`)),
    ...termsWith(regressors, params).map(({ name }) => name),
    ...Object.keys(settings.g?.start ?? {}),
  ];
}

/** Where the search starts, as (α, β) on the first lag of each. */
export const STARTS = [
  [0.03, 0.96],
  [0.1, 0.8],
  [0.1, 0.3],
];
