import type { Density } from '@logvol/distributions';

const LOG_ODDS = [-10, -7, -4.6, -2.9, -1.6, -0.7, 0, 0.7, 1.6, 2.9, 4.6, 7, 10];

/** A density's quantiles at the nodes of a map. */
export const nodesOf = (density: Density): number[] =>
  LOG_ODDS.map((odds) => density.quantile(1 / (1 + Math.exp(-odds))));

/** Takes shocks to those of the same rank under a neighbouring density. That map is nearly straight between its nodes. */
export function moveShocks(z: Float64Array, from: readonly number[], to: readonly number[]): void {
  for (let i = 0; i < z.length; i++) {
    let node = 1;
    while (node < from.length - 1 && from[node] < z[i]) node++;
    z[i] = to[node] + ((z[i] - from[node]) * (to[node] - to[node - 1])) / (from[node] - from[node - 1]);
  }
}
