import type { Density } from '@logvol/distributions';
import { leastSquares } from '@logvol/linalg';
import { Chebyshev } from './chebyshev';
import type { Coefficients } from './coefficients';
import type { Figures } from './moments';
import { logAdd, logHalfMoment } from './shock-law';

const SIZES = [8, 12, 20, 32, 64, 128];
const TOLERANCE = 1e-8;
const MOST_STEPS = 50;

type Curve = (s: number) => number;

/** For rises and for falls, ln E[|z|^extra exp(s (omega + alpha ln z² + shift)) 1{that sign}] at each node s. */
function gains(
  { omega, rise, fall }: Coefficients,
  density: Density,
  { nodes }: Chebyshev,
  extra: number,
): Float64Array[] {
  return [rise, fall].map((side) =>
    nodes.map(
      (s) =>
        s * (omega + side.shift[0]) + logHalfMoment(density, extra + 2 * s * side.alpha[0], side === fall),
    ),
  );
}

/** The interval that holds `top` and all its multiples by products of φ₊ and φ₋. */
function gridTo(top: number, { rise, fall }: Coefficients, size: number): Chebyshev {
  return new Chebyshev(top * Math.min(0, rise.phi[0], fall.phi[0]), top, size);
}

/**
 * G(s) = ln E σ^{2s} solves exp G(s) = Σ± exp(gain±(s) + G(s φ±)). Newton's method finds the polynomial G(s) / s
 * that does so at the nodes. Unlike a product over lags, this costs the same at any persistence.
 */
function logMomentCurve(model: Coefficients, density: Density, grid: Chebyshev): Curve {
  const { nodes } = grid;
  const size = nodes.length;
  const [up, down] = [model.rise.phi[0], model.fall.phi[0]];
  const [gainUp, gainDown] = gains(model, density, grid, 0);
  const bases = Array.from(nodes, (s) => [grid.basis(s), grid.basis(s * up), grid.basis(s * down)]);
  const unknown = new Float64Array(size);
  const curve: Curve = (s) => s * grid.at(unknown, s);
  const columns = Array.from(nodes, () => new Float64Array(size));
  const misfit = new Float64Array(size);
  for (let step = 0; step < MOST_STEPS; step++) {
    nodes.forEach((s, i) => {
      const afterRise = gainUp[i] + curve(s * up);
      const both = logAdd(afterRise, gainDown[i] + curve(s * down));
      const share = Math.exp(afterRise - both);
      const [here, rise, fall] = bases[i];
      misfit[i] = (both - curve(s)) / s;
      for (let k = 0; k < size; k++)
        columns[k][i] = here[k] - share * up * rise[k] - (1 - share) * down * fall[k];
    });
    const solved = misfit.every(Number.isFinite) ? leastSquares(columns, misfit) : null;
    if (solved?.status !== 'ok') break;
    const change = solved.coefficients;
    for (let k = 0; k < size; k++) unknown[k] += change[k];
    if (change.every((value) => Math.abs(value) < TOLERANCE * (1 + Math.abs(unknown[0])))) return curve;
  }
  return () => NaN;
}

/** H_j(s) = ln E[σ_t^{2s} ε²_{t−j}] takes the same step as G. Its first step, from G(1 + ·), also carries z². */
function logCrossMoments(
  model: Coefficients,
  density: Density,
  curve: Curve,
  size: number,
  lags: number,
): number[] {
  if (lags === 0) return [];
  const grid = gridTo(1, model, size);
  const [first, later] = [2, 0].map((extra) => gains(model, density, grid, extra));
  let last: Curve = (s) => curve(1 + s);
  return Array.from({ length: lags }, (_, j) => {
    const [up, down] = j === 0 ? first : later;
    const next = grid.through(
      grid.nodes.map((s, i) =>
        logAdd(up[i] + last(s * model.rise.phi[0]), down[i] + last(s * model.fall.phi[0])),
      ),
    );
    last = (s) => grid.at(next, s);
    return last(1);
  });
}

/** The moments of a model with one lag and |φ±| < 1, with any asymmetry. `null` if finer grids do not agree. */
export function firstOrderFigures(
  model: Coefficients,
  density: Density,
  withKurtosis: boolean,
  lags: number,
): Figures | null {
  let coarse: number[] = [];
  for (const size of SIZES) {
    const curve = logMomentCurve(model, density, gridTo(withKurtosis ? 2 : 1, model, size));
    const logVariance = curve(1);
    const ratios = withKurtosis ? [curve(2), ...logCrossMoments(model, density, curve, size, lags)] : [];
    const fine = [logVariance, ...ratios.map((value) => value - 2 * logVariance)];
    if (fine.every((value, i) => Math.abs(value - coarse[i]) < TOLERANCE * (10 + Math.abs(logVariance)))) {
      const logKurtosis = withKurtosis ? Math.log(density.absoluteMoment(4)) + fine[1] : NaN;
      return { logVariance, logKurtosis, logProducts: fine.slice(2) };
    }
    coarse = fine;
  }
  return null;
}
