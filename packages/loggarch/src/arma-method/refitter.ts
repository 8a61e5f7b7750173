import { createCriterion, searchLeastSquares, type Feedback, type LagTerm } from '@logvol/arma/internal';
import type { Sample } from '@logvol/core/internal/data';
import type { Refitter } from '@logvol/core/internal/process';
import { meanPresent, multiply, strays, subtract } from '@logvol/linalg/internal';
import { normal } from '@logvol/distributions';
import { logSquare } from '../presample';
import type { Structure } from '../structure';

const LAG_TERMS: readonly LagTerm[] = [
  { lag: 1, onY: 1, onF: 0 },
  { lag: 1, onY: 0, onF: 1 },
];
const FEEDBACK: Feedback = { indices: [2], lags: [1], sign: 1 };

/** A window with fewer non-zero returns is left to `fit`, which knows when to refuse it. */
const FEWEST = 30;

/** Whether the model is log-GARCH(1,1) by the ARMA method, with nothing added and nothing restricted. */
function isPlain({ settings, lags, mean, regressors, first }: Structure): boolean {
  const { method, zeros, power, asymmetry, g, fix, bounds, optimizer, skip } = settings;
  return (
    method === 'arma' &&
    zeros === 'missing' &&
    power === 2 &&
    asymmetry === 'none' &&
    !(g ?? fix ?? bounds ?? optimizer ?? skip) &&
    mean.kind === 'zero' &&
    regressors.length === 0 &&
    first === 0 &&
    [lags.alpha, lags.beta].every((list) => list.length === 1 && list[0] === 1)
  );
}

/** Writes ε / exp((f + ȳ) / 2) of the observed rows into `z`. `sums` gets Σ u, Σ exp u and the f of the next row. */
function standardise(
  theta: Float64Array,
  centre: number,
  y: Float64Array,
  shocks: Float64Array,
  z: Float64Array,
  sums: Float64Array,
): void {
  const c = theta[0];
  const alpha = theta[1];
  const beta = theta[2];
  const unit = Math.exp(-0.5 * centre);
  for (let t = 0, row = 0, f = c, residuals = 0, powers = 0; t < y.length; t++) {
    const value = y[t];
    if (value === value) {
      const ratio = (z[row++] = shocks[t] * unit * Math.exp(-0.5 * f));
      sums[0] = residuals += value - f;
      sums[1] = powers += ratio * ratio;
    }
    sums[2] = f = c + alpha * (value === value ? value : f) + beta * f;
  }
}

function refitterOf({ returns }: Sample): Refitter {
  const logSquares = returns.map((value) => (value === 0 ? NaN : logSquare(value)));
  const centred = new Float64Array(returns.length);
  const standardised = new Float64Array(returns.length);
  const sums = new Float64Array(3);
  const density = normal.at({});
  return (from, to, { alpha1, beta1 }) => {
    const window = logSquares.subarray(from, to);
    const centre = meanPresent(window);
    const y = centred.subarray(0, to - from);
    subtract(window, centre, y);
    const criterion = createCriterion({ y, lagTerms: LAG_TERMS, columns: [] });
    const { count } = criterion;
    if (count < FEWEST || !strays(y, 0, 1e-9)) return null;
    const warmStart = Float64Array.of(0, alpha1, beta1);
    const { theta, converged, onBound } = searchLeastSquares(criterion, {
      starts: [],
      warmStart,
      feedback: FEEDBACK,
    });
    if (!converged || onBound) return null;

    const z = standardised.subarray(0, count);
    standardise(theta, centre, y, returns.subarray(from, to), z, sums);
    const elnz2 = sums[0] / count - Math.log(sums[1] / count);
    multiply(z, Math.exp(elnz2 / 2));
    const sigma = Math.exp((sums[2] + centre - elnz2) / 2);
    if (!(sigma > 0 && sigma < Infinity)) return null;
    const omega = theta[0] + centre * (1 - theta[1] - theta[2]) - elnz2 * (1 - theta[2]);
    const params = { omega, alpha1: theta[1], beta1: theta[2] };
    return { params, mean: 0, sigma, density, shocks: 'empirical', empiricalShocks: z };
  };
}

/**
 * Tuned refits of plain log-GARCH(1,1), which take each ln ε² once and reuse their arrays. With y = ln ε² − ȳ and
 * f_t = c + α y_{t−1} + β f_{t−1}, they give τ = −ln mean exp(u − ū) for u = y − f, and ln σ² = f + ȳ − τ.
 */
export function refitterFor(structure: Structure): ((sample: Sample) => Refitter) | undefined {
  return isPlain(structure) ? refitterOf : undefined;
}
