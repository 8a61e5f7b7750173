import { integrate } from './integrate';

/** The grid is even in asinh z and ends near ±2e8, beyond which a distribution of variance 1 has less mass than rounding. */
const GRID_STEP = 1 / 16;
const GRID_HALF = 320;
/** A cell is halved until a straight line through the density misplaces no more mass than this. */
const MOST_MISPLACED = 1e-9;
const MOST_HALVINGS = 40;
/** Smaller densities lose digits to underflow, which quadrature would take for roughness. */
const LEAST_LOG_DENSITY = -650;

export interface Table {
  cdf(z: number): number;
  /** The inverse of `cdf`, for 0 < p < 1. */
  quantile(p: number): number;
  /** The same by interpolation alone, for draws. */
  roughQuantile(p: number): number;
}

/** The last index short of the end at which the rising values are at most x. */
function locate(values: readonly number[], x: number): number {
  let low = 0;
  let high = values.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** The distribution function of a distribution of variance 1 and its inverse, from the masses of cells in which its density is nearly straight. */
export function tabulate(logPdf: (z: number) => number): Table {
  const pdf = (z: number): number => {
    const log = logPdf(z);
    return log > LEAST_LOG_DENSITY && log < Infinity ? Math.exp(log) : 0;
  };
  const nodes = [Math.sinh(-GRID_HALF * GRID_STEP)];
  const heights = [pdf(nodes[0])];
  const below = [0];
  const extend = (to: number, depth: number): void => {
    const last = nodes.length - 1;
    const from = nodes[last];
    const mass = integrate(pdf, [from, to]);
    const height = pdf(to);
    if (
      depth < MOST_HALVINGS &&
      Math.abs(((heights[last] + height) * (to - from)) / 2 - mass) > MOST_MISPLACED
    ) {
      extend((from + to) / 2, depth + 1);
      extend(to, depth + 1);
      return;
    }
    nodes.push(to);
    heights.push(height);
    below.push(below[last] + mass);
  };
  for (let i = 1 - GRID_HALF; i <= GRID_HALF; i++) extend(Math.sinh(i * GRID_STEP), 0);
  const total = below[below.length - 1];

  return {
    cdf(z) {
      if (z <= nodes[0]) return 0;
      if (z >= nodes[nodes.length - 1]) return 1;
      const i = locate(nodes, z);
      return Math.min(1, (below[i] + integrate(pdf, [nodes[i], z])) / total);
    },
    quantile(p) {
      const i = locate(below, p * total);
      let low = nodes[i];
      let high = nodes[i + 1];
      while (high - low > 1e-14 * Math.max(1, Math.abs(low))) {
        const middle = (low + high) / 2;
        if (below[i] + integrate(pdf, [nodes[i], middle]) < p * total) low = middle;
        else high = middle;
      }
      return high;
    },
    // Under a straight density from a to b, the share s of a cell's mass lies in its first s (a + b) / (a + √(a² + s (b² − a²))).
    roughQuantile(p) {
      const i = locate(below, p * total);
      const share = (p * total - below[i]) / (below[i + 1] - below[i]) || 0;
      const a = heights[i];
      const b = heights[i + 1];
      const part = (share * (a + b)) / (a + Math.sqrt(a * a + share * (b * b - a * a)));
      return nodes[i] + (nodes[i + 1] - nodes[i]) * (part <= 1 ? part : share);
    },
  };
}
