import type { Box } from './direct-search';

/** The most points a side, up to 9 and at least 3, that keep a grid within 1,000 nodes. */
function fittingPoints(dimensions: number): number {
  return [9, 7, 5].find((points) => points ** dimensions <= 1000) ?? 3;
}

/** Every node of an even grid over some coordinates of the box, with the others at the best point. */
export function* grid(
  { lower, upper, best }: Box,
  coordinates: readonly number[],
  points = fittingPoints(coordinates.length),
): Generator<Float64Array> {
  const centre = best.slice();
  const node = best.slice();
  for (let count = 0; count < points ** coordinates.length; count++) {
    node.set(centre);
    let rest = count;
    for (const i of coordinates) {
      const share = (rest % points) / (points - 1);
      node[i] = (1 - share) * lower[i] + share * upper[i];
      rest = Math.floor(rest / points);
    }
    yield node;
  }
}
