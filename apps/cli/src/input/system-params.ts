import { LogvolError, type Params } from '@logvol/core';
import type { MultivariateSimulateJob } from '@logvol/toolkit';
import type { Flags } from '../command';

const MOST_SERIES = 1000;

/** `USD.alpha1[JPY]` is the parameter `alpha1[JPY]` of USD. The dot in `above1[0.5]` parts nothing. */
const owned = /^(?<series>[^[]+)\.(?<parameter>[^.[]+(\[.*\])?)$/s;
const pairwise = /^rho\[(?<first>[^:]+):(?<second>[^:]+)\]$/s;
const isCorrelation = (key: string): boolean => /^(a|b|rho|rho\[.*\])$/s.test(key);

function refuse(option: string, message: string): never {
  throw new LogvolError('invalid-option', message, { option });
}

/** The series that --series lists or counts, or else those that --params names. None for one series. */
export function simulatedNames(series: readonly string[] | undefined, params: Params): string[] {
  const named = [...new Set(Object.keys(params).flatMap((key) => owned.exec(key)?.groups?.series ?? []))];
  if (series === undefined && named.length === 0) return [];
  const isCount = series?.length === 1 && /^\d+$/.test(series[0]);
  const size = isCount ? Number(series[0]) : (series ?? named).length;
  if (size < 2 || size > MOST_SERIES)
    refuse(
      'series',
      `A system has from 2 to ${MOST_SERIES} series, not ${size}. List them, as in --series A,B.`,
    );
  const names = isCount ? Array.from({ length: size }, (_, i) => `y${i + 1}`) : [...(series ?? named)];
  if (new Set(names).size < size) refuse('series', '--series has a name twice. Give each once.');
  const stray = named.find((name) => !names.includes(name));
  if (stray !== undefined) refuse('params', `--params names the series "${stray}". Add it to --series.`);
  return names;
}

/** `rho` is the long-run correlation of every pair that has no `rho[A:B]` of its own. */
function targetOf(params: Params, names: readonly string[]): number[][] {
  const target = names.map((_, i) => names.map((_, j) => (i === j ? 1 : (params.rho ?? 0))));
  for (const [key, value] of Object.entries(params).filter(([key]) => key.startsWith('rho['))) {
    const { first = '', second = '' } = pairwise.exec(key)?.groups ?? {};
    const [i, j] = [names.indexOf(first), names.indexOf(second)];
    if (i < 0 || j < 0 || i === j)
      refuse('params', `--params has ${key}. Name two of the series, as in rho[${names[0]}:${names[1]}].`);
    if (Object.hasOwn(params, `rho[${second}:${first}]`))
      refuse('params', `--params has the correlation of ${first} and ${second} twice. Give it once.`);
    target[i][j] = target[j][i] = value;
  }
  return target;
}

/**
 * The flat list of --params as a job takes it. A name without a series holds for each that lacks its own. But `g` beside
 * `b` is the correlations' asymmetry, and under --joint t `nu` is the joint one, which margins share only if --dist asks.
 */
export function systemParams(
  params: Params,
  names: readonly string[],
  { joint, dist = 'normal' }: Flags,
): MultivariateSimulateJob['params'] {
  const g = params.b === undefined ? undefined : params.g;
  const nu = joint === 't' ? params.nu : undefined;
  const isJoint = (key: string): boolean =>
    isCorrelation(key) ||
    (key === 'g' && g !== undefined) ||
    (key === 'nu' && nu !== undefined && dist === 'normal');
  const entries = Object.entries(params)
    .filter(([key]) => !isJoint(key))
    .map(([key, value]) => ({ series: undefined, parameter: key, ...owned.exec(key)?.groups, value }));
  const of = (name?: string): [string, number][] =>
    entries.filter(({ series }) => series === name).map(({ parameter, value }) => [parameter, value]);
  return {
    equations: Object.fromEntries(names.map((name) => [name, Object.fromEntries([...of(), ...of(name)])])),
    correlation: { a: params.a, b: params.b, g, nu, target: targetOf(params, names) },
  };
}
