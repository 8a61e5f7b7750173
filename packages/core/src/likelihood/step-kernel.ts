import { countPresent } from '@logvol/linalg/internal';
import { rootMeanSquare, tapeOf } from '../process/mean-pass';
import type { Sample } from '../data/sample';
import type { Specification } from '../process/specification';
import { TapePast, type Step } from '../process/step';
import { differencedKernel } from './differenced-kernel';
import type { Kernel } from './likelihood';
import { named, type Unknown } from './unknowns';

/**
 * The kernel of a user's step that comes with derivatives: d_t = ∂step/∂θ + Σ ∂step/∂σ² d_{t−l} + Σ ∂step/∂ε ∂ε_{t−l}.
 * A shock that is not known is ±σ, so ∂ε = ±d / 2σ there.
 */
export function stepKernel(
  definition: Step,
  specification: Specification,
  sample: Sample,
  unknowns: readonly Unknown[],
): Kernel {
  const { lags = 1 } = definition;
  const tape = tapeOf(sample, lags);
  const first = lags + specification.start;
  const end = lags + sample.length;
  const shapes = specification.density.parameters.length;
  let past: TapePast;
  let usesDensity = false;
  return {
    log: false,
    states(theta, density, shocks) {
      const params = named(unknowns, theta);
      past = new TapePast(definition, density, tape);
      Object.defineProperty(past, 'density', { get: () => ((usesDensity = true), density) });
      past.known.fill(NaN).set(shocks, first);
      past.sigma.fill(rootMeanSquare(shocks));
      return shocks.map(
        (_, row) => (past.sigma[first + row] = Math.sqrt(past.step(params, first + row))) ** 2,
      );
    },
    slopes(theta, shockSlopes) {
      const params = named(unknowns, theta);
      const { known, sigma } = past;
      const d = unknowns.map((_, a) => {
        const byMean = shockSlopes[a]?.reduce(
          (sum, slope, row) => (slope === 0 ? sum : sum + 2 * slope * known[first + row]),
          0,
        );
        return new Float64Array(end).fill((byMean ?? 0) / countPresent(known), 0, first);
      });
      for (let t = first; t < end; t++) {
        past.step(params, t);
        const sides = past.guessed ? [1, -1] : [1];
        for (const side of sides) {
          past.side = side;
          const {
            params: direct = {},
            variance = [],
            residual = [],
          } = definition.derivatives?.(params, past) ?? {};
          for (let a = 0; a < d.length; a++) {
            let sum = direct[unknowns[a].name] ?? 0;
            for (let l = 1; l <= lags; l++) {
              const s = t - l;
              const moved = Number.isNaN(known[s])
                ? (side * d[a][s]) / (2 * sigma[s])
                : (shockSlopes[a]?.[s - first] ?? 0);
              sum += (variance[l - 1] ?? 0) * d[a][s] + (moved === 0 ? 0 : (residual[l - 1] ?? 0) * moved);
            }
            d[a][t] += sum / sides.length;
          }
        }
      }
      const slopes = d.map((column) => column.subarray(first));
      if (!usesDensity || shapes === 0) return slopes;
      // A step cannot know the parameters of every density, so their effect on it is differenced.
      const byLog = differencedKernel(specification, sample, unknowns, { from: d.length - shapes }).slopes(
        theta,
        shockSlopes,
      );
      return slopes.map(
        (slope, a) => byLog[a]?.map((value, row) => value * sigma[first + row] ** 2) ?? slope,
      );
    },
  };
}
