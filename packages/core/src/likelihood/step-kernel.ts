import type { Density } from '@logvol/distributions';
import { countPresent, maskedDot, setCombination } from '@logvol/linalg/internal';
import type { Sample } from '../data/sample';
import { rootMeanSquare, tapeOf } from '../process/mean-pass';
import type { Specification } from '../process/specification';
import { TapePast, type Step } from '../process/step';
import { forwardDifference } from './differenced-kernel';
import type { IsFree, Kernel, StateSlopes } from './likelihood';
import { named, startValues, type Unknown } from './unknowns';

/** The kernel of a step that reads only past shocks, variances and regressors, so that it needs none of the filter. */
export class StepKernel implements Kernel {
  readonly log = false;
  private readonly past: TapePast;
  private readonly first: number;
  private shocks: Float64Array = new Float64Array(0);
  private variances: Float64Array = new Float64Array(0);

  constructor(
    private readonly definition: Step,
    private readonly specification: Specification,
    sample: Sample,
    private readonly unknowns: readonly Unknown[],
  ) {
    const { lags = 1 } = definition;
    const start = startValues(specification.density.parameters);
    this.past = new TapePast(definition, specification.density.at(start), tapeOf(sample, lags));
    this.first = lags + specification.start;
  }

  states(theta: Float64Array, density: Density, shocks: Float64Array): Float64Array {
    this.shocks = shocks;
    return (this.variances = this.run(theta, density, shocks));
  }

  slopes(theta: Float64Array, shockSlopes: Float64Array[], isFree: IsFree): StateSlopes {
    const { definition, specification, unknowns, shocks, past } = this;
    const { density: family } = specification;
    const firstShape = unknowns.length - family.parameters.length;
    const given = definition.derivatives && this.carried(theta, shockSlopes, firstShape);
    return unknowns.map((unknown, a) => {
      if (!isFree(a) || unknown.lower === unknown.upper || (a >= firstShape && !past.readsDensity))
        return null;
      // A step cannot know the parameters of every density, so their effect on it is always differenced.
      if (given && a < firstShape) return given[a];
      const at = (moved: Float64Array): Float64Array => {
        const seen =
          a < shockSlopes.length
            ? setCombination(shocks.slice(), 0, [1, moved[a] - theta[a]], [shocks, shockSlopes[a]])
            : shocks;
        return this.run(moved, family.at(named(unknowns, moved)), seen);
      };
      return forwardDifference(at, this.variances, theta, a, unknown);
    });
  }

  private run(theta: Float64Array, density: Density, shocks: Float64Array): Float64Array {
    const { past, first } = this;
    const params = named(this.unknowns, theta);
    past.density = density;
    past.known.fill(NaN, 0, first).set(shocks, first);
    past.sigma.fill(rootMeanSquare(shocks), 0, first);
    const variances = new Float64Array(shocks.length);
    for (let row = 0; row < variances.length; row++) {
      const variance = past.step(params, first + row);
      variances[row] = variance;
      past.sigma[first + row] = Math.sqrt(variance);
    }
    return variances;
  }

  /** d_t = ∂step/∂θ + Σ ∂step/∂σ² d_{t−l} + Σ ∂step/∂ε ∂ε_{t−l}. A shock that is not known is ±σ, so ∂ε = ±d / 2σ there. */
  private carried(theta: Float64Array, shockSlopes: Float64Array[], size: number): Float64Array[] {
    const { definition, unknowns, past, first, shocks } = this;
    const { lags = 1 } = definition;
    const { known, sigma } = past;
    const params = named(unknowns, theta);
    const d = unknowns.slice(0, size).map((_, a) => {
      const presample =
        a < shockSlopes.length ? (2 * maskedDot(shocks, shockSlopes[a])) / countPresent(shocks) : 0;
      return new Float64Array(known.length).fill(presample, 0, first);
    });
    for (let t = first; t < known.length; t++) {
      let sides = 1;
      for (let l = 1; l <= lags; l++) if (known[t - l] !== known[t - l]) sides = 2;
      past.now = t;
      for (let i = 0; i < sides; i++) {
        const side = (past.side = 1 - 2 * i);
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
          d[a][t] += sum / sides;
        }
      }
    }
    return d.map((column) => column.subarray(first));
  }
}
