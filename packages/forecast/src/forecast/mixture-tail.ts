import { GROUPS, GroupSums } from '../shocks/groups';
import { HALF, LAST_NODE, type LawTable } from '../shocks/law-table';
import type { Components } from './components';
import type { SimulatedTail } from './tails';

/** One row of a quantity, over all paths. */
export interface Mixture {
  readonly components: Components;
  /** Its mean and a rough standard deviation, from which a search starts. */
  readonly location: number;
  readonly scale: number;
}

/** The mixture at one point q: its F, its density, and E (q − r)⁺. */
interface Reading {
  readonly below: GroupSums;
  readonly shortfall: GroupSums;
  readonly density: number;
}

function read(
  { cdf, loss }: LawTable,
  { centre, sigma, weight, ends, paths }: Components,
  q: number,
): Reading {
  const [below, shortfall] = [new GroupSums(paths), new GroupSums(paths)];
  let slopes = 0;
  for (let group = 0, i = 0; group < GROUPS; group++) {
    let count = 0;
    let short = 0;
    for (const end = ends[group]; i < end; i++) {
      const own = sigma[i];
      const gap = q - centre[i];
      const shrink = 1 / (own + Math.abs(gap));
      const place = HALF - 1 + HALF * gap * shrink;
      const node = place | 0;
      if (!(place > 0 && node <= LAST_NODE)) continue;
      const low = cdf[node];
      const rise = cdf[node + 1] - low;
      const share = weight ? weight[i] : 1;
      count += share * (low + (place - node) * rise);
      short += share * (own * loss[node] + gap * low);
      slopes += share * rise * own * shrink * shrink;
    }
    below.sums[group] = count;
    shortfall.sums[group] = short;
  }
  return { below, shortfall, density: (HALF * slopes) / paths };
}

interface Solution {
  readonly quantile: number;
  readonly quantileError: number;
  readonly tailMean: number;
  readonly tailMeanError: number;
}

/**
 * Newton's method on the log-odds of F, which are nearly straight, within a bracket. A step is the last once its
 * remainder, of the order of its square, is far below the Monte Carlo error. The tail mean is q − E (q − r)⁺ / p
 * (Rockafellar and Uryasev 2000), in which an error in q is of second order.
 */
function solve(table: LawTable, mixture: Mixture, p: number, start: number): Solution {
  let [low, high, q, stride] = [-Infinity, Infinity, start, mixture.scale];
  for (let round = 0; ; round++) {
    const { below, shortfall, density } = read(table, mixture.components, q);
    const { mean: share, error } = below;
    const odds = share * (1 - share);
    const miss = Math.log((p * (1 - share)) / (share * (1 - p)));
    const step = (miss * odds) / density;
    if (miss > 0 || share <= 0) low = q;
    else high = q;
    const isNear = miss * miss <= (0.25 * error) / odds + 1e-8 && Math.abs(step) < 0.1 * mixture.scale;
    if (isNear || high - low < 1e-9 * mixture.scale || round === 200) {
      const last = isNear ? step : 0;
      return {
        quantile: q + last,
        quantileError: density > 0 ? error / density : 0,
        tailMean: q + last - (shortfall.mean + (last * (share + p)) / 2) / p,
        tailMeanError: shortfall.error / p,
      };
    }
    const isBracketed = high - low < Infinity;
    if (q + step > low && q + step < high && Math.abs(step) < stride && round < 12) q += step;
    else if (isBracketed) q = (low + high) / 2;
    else q += (stride *= 2) * (low === q ? 0.5 : -0.5);
  }
}

/**
 * The distribution of one quantity, row after row. Averaging over Z exactly, in place of its one draw, removes the noise
 * of the last shock. Each search starts where the rows before point, so that most take one pass over the paths.
 */
export function mixtureTails(table: LawTable): (mixture: Mixture) => SimulatedTail {
  /** By probability, the latest quantile as so many scales from the location. */
  const latest = new Map<number, number>();
  const ofLaw = (p: number): number => table.z.find((_, node) => table.cdf[node] >= p) ?? 0;
  return (mixture) => {
    const { location, scale } = mixture;
    const found = new Map<number, Solution>();
    function at(p: number): Solution {
      const solution =
        found.get(p) ?? solve(table, mixture, p, location + scale * (latest.get(p) ?? ofLaw(p)));
      found.set(p, solution);
      latest.set(p, (solution.quantile - location) / scale);
      return solution;
    }
    return {
      quantile: (p) => at(p).quantile,
      quantileError: (p) => at(p).quantileError,
      tailMean: (p) => at(p).tailMean,
      tailMeanError: (p) => at(p).tailMeanError,
    };
  };
}
