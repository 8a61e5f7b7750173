import type { Recursion } from '@logvol/core/internal/process';
import { logSquare } from './presample';

/** The coefficients of one channel at their lags. */
interface Lagged {
  readonly values: Float64Array;
  readonly lags: readonly number[];
  readonly coefficients: readonly number[];
}

type RecursionLanes = NonNullable<ReturnType<NonNullable<Recursion['lanes']>>>;

function addScaled(sums: Float64Array, coefficient: number, values: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += coefficient * values[i];
}

/**
 * ln σ²_t = level_t + Σ alpha_i y_{t−i} + Σ beta_j ln σ²_{t−j} for many paths, which start at the tape's index `t`.
 * `yOf` answers y for a shock that is missing or zero.
 */
export function logGarchLanes(
  level: (t: number) => number,
  channels: readonly [alpha: Lagged, beta: Lagged],
  yOf: (shock: number, sigma: number) => number,
  t: number,
  paths: number,
): RecursionLanes {
  /** For each channel, its values on the rows before, the latest first. */
  const pasts = channels.map(({ values, lags }) =>
    Array.from({ length: Math.max(0, ...lags) }, (_, back) =>
      new Float64Array(paths).fill(values[t - 1 - back]),
    ),
  );
  return {
    sigmas(into) {
      into.fill(level(t++));
      channels.forEach(({ lags, coefficients }, k) =>
        lags.forEach((lag, i) => addScaled(into, coefficients[i], pasts[k][lag - 1])),
      );
      for (let i = 0; i < into.length; i++) into[i] = Math.exp(into[i] / 2);
    },
    record(shocks, sigmas) {
      [shocks, sigmas].forEach((values, k) => {
        const oldest = pasts[k].pop();
        if (!oldest) return;
        for (let i = 0; i < values.length; i++)
          oldest[i] = values[i] ? logSquare(values[i]) : yOf(values[i], sigmas[i]);
        pasts[k].unshift(oldest);
      });
    },
  };
}
