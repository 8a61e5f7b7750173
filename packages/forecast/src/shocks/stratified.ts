import type { Density, Random } from '@logvol/distributions';
import { GROUPS, groupStart } from './groups';
import { EXACT_EVERY, LAST_NODE, type LawTable } from './law-table';

/** Takes a word of 31 bits to a share. */
const UNIT = 2 ** -31;

/** Turns rising probabilities into the draws that have them, in place. */
export type Inverse = (values: Float64Array) => void;

function lookUp(values: Float64Array, z: Float64Array, cdf: Float64Array, guide: Int32Array): void {
  for (let i = 0; i < values.length; i++) {
    const p = values[i];
    let node = guide[(p * (guide.length - 1)) | 0];
    // Most searches take one step or none, which cannot be predicted, so the first has no branch.
    node += +(cdf[node + 1] < p);
    while (cdf[node + 1] < p) node++;
    values[i] = z[node] + ((z[node + 1] - z[node]) * (p - cdf[node])) / (cdf[node + 1] - cdf[node]);
  }
}

/** The inverse of a table's F, and in its wide outer cells the density's own. */
export function inverseOfDensity(density: Density, { z, cdf }: LawTable): Inverse {
  // A node at or below each of some even steps of probability, from which a search is short.
  const guide = new Int32Array(LAST_NODE + 1);
  for (let i = 0, node = 0; i <= LAST_NODE; i++) {
    while (node < LAST_NODE && cdf[node + 1] < i / LAST_NODE) node++;
    guide[i] = node;
  }
  const [first, last] = [cdf[EXACT_EVERY], cdf[LAST_NODE - EXACT_EVERY]];
  return (values) => {
    let [start, end] = [0, values.length];
    for (; start < end && values[start] <= first; start++) values[start] = density.quantile(values[start]);
    for (; start < end && values[end - 1] >= last; end--) values[end - 1] = density.quantile(values[end - 1]);
    lookUp(values.subarray(start, end), z, cdf, guide);
  };
}

/** Equal weight on each of some values. */
export function inverseOfValues(ranked: Float64Array): Inverse {
  return (values) => {
    for (let i = 0; i < values.length; i++) values[i] = ranked[(values[i] * ranked.length) | 0];
  };
}

/**
 * Draws one probability from each of as many equal strata as a group has paths, and the swaps of a shuffle of them.
 * `state` is that of xorshift128.
 */
function stratify(values: Float64Array, swaps: Int32Array, state: Int32Array): void {
  const width = 1 / values.length;
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let i = 0; i < values.length; i++) {
    // Two words of Marsaglia (2003), each scrambled by a multiplication, of which the top bits count.
    const s = a ^ (a << 11);
    const t = b ^ (b << 11);
    a = c;
    b = d;
    c = d ^ (d >>> 19) ^ s ^ (s >>> 8);
    d = c ^ (c >>> 19) ^ t ^ (t >>> 8);
    swaps[i] = (Math.imul(c, 0x9e3779bb) >>> 1) * UNIT * (i + 1);
    values[i] = (i + ((Math.imul(d, 0x9e3779bb) >>> 1) + 0.5) * UNIT) * width;
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
}

function shuffle(values: Float64Array, swaps: Int32Array): void {
  for (let i = 0; i < values.length; i++) {
    const held = values[i];
    values[i] = values[swaps[i]];
    values[swaps[i]] = held;
  }
}

/**
 * Draws one shock a path. With a new shuffle for each row, a group of paths is a Latin hypercube (McKay, Beckman and
 * Conover 1979): every path has the right distribution, and a mean over them loses the noise that is additive in the rows.
 */
export function drawStratified(
  values: Float64Array,
  inverse: Inverse,
  random: Random,
  groups = GROUPS,
): void {
  const state = Int32Array.from({ length: 4 }, () => 1 + random.integer(2 ** 32 - 1));
  const swaps = new Int32Array(Math.ceil(values.length / groups));
  for (let group = 0; group < groups; group++) {
    const own = values.subarray(
      groupStart(group, values.length, groups),
      groupStart(group + 1, values.length, groups),
    );
    stratify(own, swaps, state);
    // Probabilities in order are quicker to look up.
    inverse(own);
    shuffle(own, swaps);
  }
}
