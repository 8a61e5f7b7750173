import { LogvolError, type Params } from '@logvol/core';
import { invalidOption, named, say, upTo, word } from '@logvol/core/internal/options';
import {
  longestLag,
  meanEquation,
  regressorTerms,
  termsWith,
  termsWithout,
  type MeanEquation,
  type Term,
} from '@logvol/core/internal/process';
import { LONGEST_LAG } from './kalman/gain';
import type { Settings } from './options';

/** How a model of this form is written. */
export interface Notation {
  /** Its name with its orders. `garch` is `null` if it has no beta. */
  name(arch: string, garch: string | null, hasX: boolean): string;
  readonly variance: string;
  readonly square: string;
  /** What has the sign that an asymmetry reads. */
  readonly signed: string;
}

const OF_RETURNS: Notation = {
  name: (arch, garch) => (garch === null ? `log-ARCH(${arch})` : `log-GARCH(${arch},${garch})`),
  variance: 'σ²',
  square: 'ε²',
  signed: 'ε',
};

/** The kinds of lagged term, in the order of their parameters. Each is named by its kind and lag: `alpha1`. */
export const LAG_KINDS = ['alpha', 'beta', 'gamma', 'sign'] as const;
export type LagKind = (typeof LAG_KINDS)[number];

/** Which terms a log-GARCH equation has. */
export interface Structure {
  readonly settings: Settings;
  readonly name: string;
  readonly notation: Notation;
  readonly mean: MeanEquation;
  readonly lags: Readonly<Record<LagKind, readonly number[]>>;
  readonly regressors: readonly Term[];
  /** The furthest that the equation looks back. */
  readonly reach: number;
  /** The first row that has a residual and, unless the method is `ols`, a value of every lagged column. */
  readonly start: number;
  /** The first row with a σ. Under `ols` and the presample `first`, the rows from `start` up to it only feed lags. */
  readonly first: number;
}

function orderText(lags: readonly number[]): string {
  return lags.every((lag, i) => lag === i + 1) ? String(lags.length) : `{${lags.join(',')}}`;
}

type Lags = Structure['lags'];

function lagsOf(settings: Settings): Lags {
  const { asymmetry } = settings;
  const alpha = settings.archLags ?? upTo(settings.arch);
  const beta = settings.garchLags ?? upTo(settings.garch);
  const asymmetric = settings.asymmetryLags ?? (alpha.length > 0 ? alpha : [1]);
  const gamma = asymmetry === 'slope' || asymmetry === 'both' ? asymmetric : [];
  const sign = asymmetry === 'sign' || asymmetry === 'both' ? asymmetric : [];
  return { alpha, beta, gamma, sign };
}

const lagNames = (lags: Lags): string[] => LAG_KINDS.flatMap((kind) => lags[kind].map((lag) => kind + lag));

/** What the lags and windows of these terms cost. */
function rowsOf(
  { method, presample }: Settings,
  mean: MeanEquation,
  { alpha, beta, gamma, sign }: Lags,
  regressors: readonly Term[],
): Pick<Structure, 'reach' | 'start' | 'first'> {
  const reach = Math.max(...alpha, ...beta, ...gamma, ...sign, longestLag(regressors));
  const lagOf = (kind: Term['source']): number =>
    longestLag(regressors.filter(({ source }) => source === kind));
  const start = Math.max(mean.dropped, method === 'ols' ? 0 : lagOf('column'));
  const shockLag = Math.max(...alpha, ...gamma, ...sign, lagOf('shocks'));
  const opening = presample === 'first' ? Math.max(1, ...alpha, ...beta, ...gamma) : 0;
  return { reach, start, first: method === 'ols' ? Math.max(reach, start + shockLag) : start + opening };
}

function checkDrop(settings: Settings, lags: Lags, regressors: readonly Term[]): void {
  if (settings.drop === undefined) return;
  const { ar, ma, regressors: others } = meanEquation(settings);
  const names = [
    ...ar.map((lag) => `ar${lag}`),
    ...ma.map((lag) => `ma${lag}`),
    ...others.map(({ name }) => name),
    ...lagNames(lags),
    ...regressors.map(({ name }) => name),
  ];
  const unknown = settings.drop.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const fault =
    unknown === 'omega' || unknown === 'mu' ? 'but a constant always stays' : 'which this model lacks';
  throw invalidOption('drop', `names ${unknown}, ${fault}. It can drop ${names.join(', ') || 'nothing'}.`);
}

export function structureOf(settings: Settings, notation: Notation = OF_RETURNS): Structure {
  const { drop = [] } = settings;
  const allLags = lagsOf(settings);
  const mean = meanEquation(settings, drop);
  const allRegressors = regressorTerms(settings, 'variance', notation.square);
  checkDrop(settings, allLags, allRegressors);
  const [alpha, beta, gamma, sign] = LAG_KINDS.map((kind) =>
    allLags[kind].filter((lag) => !drop.includes(kind + lag)),
  );
  if (settings.zeros === 'exact' && Math.max(...alpha, ...beta, ...gamma) > LONGEST_LAG) {
    const fix = say`Shorten them, or use ${named('zeros', 'missing')}.`;
    throw invalidOption('zeros', say`exact takes lags of up to ${LONGEST_LAG}. ${fix}`);
  }
  const regressors = termsWithout(allRegressors, drop);
  const isAsymmetric = gamma.length + sign.length > 0;
  const hasX = regressors.length > 0 || settings.g !== undefined;
  if (beta.length > 0 && alpha.length === 0 && !isAsymmetric && !hasX) {
    const fault = say`nothing moves the ${word('volatility')} and beta has no meaning.`;
    throw settings.arch === 0 || drop.length === 0
      ? invalidOption('arch', say`is 0, so ${fault} Use ${named('garch', 0)} too.`)
      : invalidOption('drop', say`leaves beta alone, so ${fault} Drop beta too.`);
  }
  if (alpha.includes(1) && regressors.some(({ name }) => name === 'eqwma1')) {
    throw new LogvolError('collinear', 'eqwma1 is the same term as alpha1. Leave one of them out.', {
      option: 'eqwma',
    });
  }
  return {
    settings,
    name: `${isAsymmetric ? 'asymmetric ' : ''}${notation.name(orderText(alpha), beta.length > 0 ? orderText(beta) : null, hasX)}${hasX ? '-X' : ''}`,
    notation,
    mean,
    lags: { alpha, beta, gamma, sign },
    regressors,
    ...rowsOf(settings, mean, allLags, allRegressors),
  };
}

/** The coefficients of one kind by lag, from lag 1, with 0 where there is none. */
export function byLag({ lags }: Structure, params: Params, kind: LagKind): number[] {
  return Array.from({ length: Math.max(0, ...lags[kind]) }, (_, i) => params[`${kind}${i + 1}`] ?? 0);
}

/** The names of the equation's parameters, given which dummies have one. */
export function parameterNames({ lags, regressors, settings }: Structure, params: Params): string[] {
  return [
    'omega',
    ...lagNames(lags),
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
