import type { Params, Warning } from '@logvol/core';
import {
  invalidOption,
  rangeOf,
  tiesAmong,
  type Range,
  type RestrictionOptions,
} from '@logvol/core/internal/options';
import type { Held } from '@logvol/linalg/internal';
import { newton } from '@logvol/optim';
import { INVERTIBLE, rootOf, type Box, type Feedback } from './region';

/** The parameters that ended on an end of the user's range, the fixed ones among them. */
export interface Ends {
  /** Their places, and then the ties. */
  readonly indices: readonly Held[];
  /** Their values as the user wrote them, free of the rounding that scaling brings. */
  readonly params: Params;
  readonly warnings: Warning[];
}

/** The user's restrictions as a box on θ. */
export interface Limits extends Box {
  /** A start like this one that is in the box and invertible. */
  admit(start: Float64Array): Float64Array;
  heldAt(theta: Float64Array): Ends;
}

export function boundaryWarning(name: string, value: number): Warning {
  const message = `${name} is on its bound of ${value}, so it has no standard error, and the other errors take it as known.`;
  return { code: 'boundary', message };
}

const clamped = (theta: Float64Array, { lower, upper }: Box): Float64Array =>
  theta.map((value, a) => Math.min(Math.max(value, lower[a]), upper[a]));

/** For each β_j, the polynomials (1 ∓ r L)^Q that have its size: no others with that β_j have smaller roots. */
function withEqualRoots(start: Float64Array, { indices, lags, sign }: Feedback): Float64Array[] {
  const order = Math.max(...lags);
  const choose = (k: number): number => (k === 0 ? 1 : (choose(k - 1) * (order - k + 1)) / k);
  return indices.flatMap((index, j) => {
    const size = (Math.abs(start[index]) / choose(lags[j])) ** (1 / lags[j]);
    return [size, -size].map((root) => {
      const theta = start.slice();
      indices.forEach((a, k) => (theta[a] = -sign * choose(lags[k]) * (-root) ** lags[k]));
      return theta;
    });
  });
}

function invertibleStart(start: Float64Array, box: Box, feedback: Feedback): Float64Array | null {
  if (rootOf(start, feedback) < INVERTIBLE || feedback.indices.length === 1) return start;
  const simple = withEqualRoots(start, feedback)
    .map((theta) => clamped(theta, box))
    .find((theta) => rootOf(theta, feedback) < INVERTIBLE);
  if (simple) return simple;
  const pinned = (ends: Float64Array): Float64Array =>
    ends.map((end, a) => (feedback.indices.includes(a) ? end : start[a]));
  const { x, value } = newton().minimize({
    start,
    lower: pinned(box.lower),
    upper: pinned(box.upper),
    derivatives: 0,
    evaluate: (theta) => rootOf(theta, feedback),
    stop: (_, root) => root < 0.98,
  });
  return value < INVERTIBLE ? x : null;
}

/** The limits on θ, where the user's parameter a is `unit(a)` · θ_a. Undefined if no restriction names one of them. */
export function limitsOf(
  restrictions: RestrictionOptions,
  names: readonly string[],
  unit: (a: number) => number,
  feedback: Feedback,
): Limits | undefined {
  const { fix, bounds, start } = restrictions;
  const isNamed = names.some((name) => (fix?.[name] ?? bounds?.[name] ?? start?.[name]) !== undefined);
  if (!isNamed && restrictions.restrict === undefined) return undefined;
  const lagged = feedback.indices.map((index) => names[index]);
  // One coefficient has a range of its own, and this refuses what lies outside it.
  if (lagged.length === 1) rangeOf(restrictions, lagged[0], { lower: -INVERTIBLE, upper: INVERTIBLE });
  const ranges: Range[] = names.map((name) => rangeOf(restrictions, name));
  const lower = Float64Array.from(ranges, (range, a) => range.lower / unit(a));
  const upper = Float64Array.from(ranges, (range, a) => range.upper / unit(a));
  const ties = [...tiesAmong(restrictions, names, ranges).values()].map((row) =>
    row.map((entry, a) => (a < names.length ? entry * unit(a) : entry)),
  );
  if (!isNamed && ties.length === 0) return undefined;
  return {
    lower,
    upper,
    ties,
    admit(theta) {
      const inBox = clamped(theta, { lower, upper });
      const found = invertibleStart(inBox, { lower, upper }, feedback);
      if (found !== null) return found;
      throw invalidOption(
        lagged.some((name) => fix?.[name] !== undefined) ? 'fix' : 'bounds',
        `puts ${lagged.join(', ')} beyond the limit of invertibility, where the start of the sample is never ` +
          `forgotten. Choose values whose roots stay below ${INVERTIBLE}.`,
      );
    },
    heldAt(theta) {
      const indices = names.flatMap((_, a) => (theta[a] <= lower[a] || theta[a] >= upper[a] ? a : []));
      const ends = indices.map(
        (a) => [names[a], ranges[a][theta[a] <= lower[a] ? 'lower' : 'upper']] as const,
      );
      return {
        indices: [...indices, ...ties],
        params: Object.fromEntries(ends),
        warnings: ends.flatMap(([name, end]) =>
          fix?.[name] === undefined ? boundaryWarning(name, end) : [],
        ),
      };
    },
  };
}
