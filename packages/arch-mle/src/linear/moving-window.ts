import type { MovingColumn } from '@logvol/core/internal/likelihood';
import { meanPresent } from '@logvol/linalg/internal';

/** For each row, the mean of the values present in the `window` rows before it; `before` stands in before the sample and for an empty window. */
function windowMeans(values: Float64Array, window: number, before: number): Float64Array {
  const means = new Float64Array(values.length);
  for (let t = 0; t < means.length; t++) {
    let count = Math.max(window - t, 0);
    let sum = count * before;
    for (let s = Math.max(t - window, 0); s < t; s++) {
      if (values[s] !== values[s]) continue;
      sum += values[s];
      count++;
    }
    means[t] = count > 0 ? sum / count : before;
  }
  return means;
}

/** An `eqwma` term under a joint mean, which moves the ε² that it averages. */
export function movingWindow(column: number, window: number, log: boolean): MovingColumn {
  const over = (values: Float64Array): Float64Array => windowMeans(values, window, meanPresent(values));
  const meanSquares = (shocks: Float64Array): Float64Array => over(shocks.map((shock) => shock * shock));
  return {
    column,
    values: (shocks) => (log ? meanSquares(shocks).map(Math.log) : meanSquares(shocks)),
    slopes(shocks, shockSlopes) {
      const level = log ? meanSquares(shocks) : null;
      return shockSlopes.map((slope) =>
        over(shocks.map((shock, t) => 2 * shock * slope[t])).map((moved, t) => moved / (level?.[t] ?? 1)),
      );
    },
  };
}
