/** The points z with normalᵀ z ≥ level. */
export interface HalfSpace {
  readonly normal: Float64Array;
  readonly level: number;
}

export interface Nearest {
  readonly point: Float64Array;
  /** λ ≥ 0 in point = target + Σ λⱼ normalⱼ. The normals with λⱼ > 0 are independent. */
  readonly multipliers: Float64Array;
}

/** A normal with less than this share of its length outside the span of others depends on them. */
const DEPENDENT = 1e-10;
const ROUNDING = 1e-14;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

/** a ← a + weight · b */
export function addTo(a: Float64Array, weight: number, b: Float64Array): void {
  for (let i = 0; i < a.length; i++) a[i] += weight * b[i];
}

/** The span of independent vectors, by Gram-Schmidt taken twice. */
export class Span {
  private readonly basis: Float64Array[] = [];
  private readonly columns: number[][] = [];

  constructor(vectors: readonly Float64Array[]) {
    for (const vector of vectors) {
      const { rest, along } = this.split(vector);
      const length = norm(rest);
      this.basis.push(rest.map((value) => value / length));
      this.columns.push([...along, length]);
    }
  }

  /** vector = rest + Σ weightsₖ vectorsₖ, with the rest orthogonal to the span. */
  resolve(vector: Float64Array): { rest: Float64Array; weights: number[] } {
    const { rest, along: weights } = this.split(vector);
    for (let k = weights.length - 1; k >= 0; k--) {
      weights[k] /= this.columns[k][k];
      for (let l = 0; l < k; l++) weights[l] -= weights[k] * this.columns[k][l];
    }
    return { rest, weights };
  }

  private split(vector: Float64Array): { rest: Float64Array; along: number[] } {
    const rest = vector.slice();
    const along = this.basis.map(() => 0);
    for (let pass = 0; pass < 2; pass++) {
      this.basis.forEach((unit, k) => {
        const share = dot(unit, rest);
        along[k] += share;
        addTo(rest, -share, unit);
      });
    }
    return { rest, along };
  }
}

/**
 * The point of an intersection of half-spaces that is nearest to `target`, by the dual method of Goldfarb and
 * Idnani (1983). Half-spaces may be redundant. One that contradicts others is left violated.
 */
export function nearestPoint(target: Float64Array, spaces: readonly HalfSpace[]): Nearest {
  const point = target.slice();
  const multipliers = new Float64Array(spaces.length);
  const lengths = spaces.map(({ normal }) => norm(normal));
  const held: number[] = [];
  const skipped = new Set<number>();
  const shortfall = (j: number): number => spaces[j].level - dot(spaces[j].normal, point);

  for (let pass = 0; pass < 10 * (spaces.length + 1); pass++) {
    let worst = -1;
    let distance = ROUNDING * (norm(target) + norm(point));
    for (let j = 0; j < spaces.length; j++) {
      const gap = shortfall(j) / lengths[j];
      if (gap > distance && lengths[j] > 0 && !held.includes(j) && !skipped.has(j))
        [worst, distance] = [j, gap];
    }
    if (worst < 0) break;
    for (;;) {
      const { rest, weights } = new Span(held.map((j) => spaces[j].normal)).resolve(spaces[worst].normal);
      const full = norm(rest) > DEPENDENT * lengths[worst] ? shortfall(worst) / dot(rest, rest) : Infinity;
      let step = full;
      let released = -1;
      held.forEach((j, k) => {
        const matters = weights[k] * lengths[j] > DEPENDENT * lengths[worst];
        if (matters && multipliers[j] / weights[k] < step)
          [step, released] = [multipliers[j] / weights[k], k];
      });
      if (!Number.isFinite(step)) {
        skipped.add(worst);
        multipliers[worst] = 0;
        break;
      }
      if (full < Infinity) addTo(point, step, rest);
      held.forEach((j, k) => (multipliers[j] = Math.max(0, multipliers[j] - step * weights[k])));
      multipliers[worst] += step;
      if (released < 0) {
        held.push(worst);
        break;
      }
      multipliers[held.splice(released, 1)[0]] = 0;
    }
  }
  return { point, multipliers };
}
