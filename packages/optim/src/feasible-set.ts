import { allFinite, type BoundedFunction } from './bounded-function';
import type { Constraint } from './contracts';
import { Inequality } from './inequality';
import { addTo, dot, nearestPoint, type HalfSpace } from './nearest-point';

/** A constraint within this of zero is active. */
export const ACTIVE = 1e-9;
/** Corrections aim at the first error, and must reach the second. */
const EXACT = 1e-14;
const FEASIBLE = 1e-11;
/** A coordinate within this scaled distance of a bound is put on it. */
const SNAP = 1e-14;

/** A constraint or a bound, linearised in scaled steps z: value + normalᵀ z ≥ 0. */
export interface Row {
  readonly value: number;
  readonly normal: Float64Array;
}

/** The points that satisfy the bounds and the constraints, and ways to get there. */
export class FeasibleSet {
  readonly inequalities: readonly Inequality[];

  constructor(
    private readonly f: BoundedFunction,
    constraints: readonly Constraint[],
  ) {
    this.inequalities = constraints.map((constraint) => new Inequality(constraint, f));
  }

  contains(x: Float64Array): boolean {
    for (const inequality of this.inequalities) if (!(inequality.value(x) >= 0)) return false;
    return true;
  }

  values(x: Float64Array): number[] {
    return this.inequalities.map((inequality) => inequality.value(x));
  }

  slopes(x: Float64Array, values: readonly number[]): Float64Array[] {
    return this.inequalities.map((inequality, j) => inequality.slope(x, values[j]));
  }

  active(x: Float64Array): boolean[] {
    return this.values(x).map((value) => Math.abs(value) <= ACTIVE);
  }

  /** One row for each constraint, then one for each finite bound of a coordinate that is not fixed. */
  rows(
    x: Float64Array,
    values: readonly number[],
    slopes: readonly Float64Array[],
    scales: Float64Array,
  ): Row[] {
    const { f } = this;
    const rows = values.map((value, j): Row => ({ value, normal: slopes[j].map((a, i) => a / scales[i]) }));
    for (let i = 0; i < f.n; i++) {
      for (const side of f.isFixed(i) ? [] : [1, -1]) {
        const bound = side > 0 ? f.lower[i] : f.upper[i];
        if (!Number.isFinite(bound)) continue;
        const normal = new Float64Array(f.n);
        normal[i] = side;
        rows.push({ value: side * (x[i] - bound) * scales[i], normal });
      }
    }
    return rows;
  }

  /** Writes x + D⁻¹ z to `out`, inside the bounds and exactly on those that it all but meets. */
  move(x: Float64Array, z: Float64Array, scales: Float64Array, out: Float64Array): void {
    const { f } = this;
    for (let i = 0; i < f.n; i++) {
      const to = f.clamp(i, x[i] + z[i] / scales[i]);
      if ((to - f.lower[i]) * scales[i] < SNAP) out[i] = f.lower[i];
      else out[i] = (f.upper[i] - to) * scales[i] < SNAP ? f.upper[i] : to;
    }
  }

  /**
   * Corrects a point near the set, in place, so that each constraint is at least `margin` and the rows in `held`
   * are tight; false if that fails. Slopes from a point nearby are kept up to date by Broyden's (1965) rule, so
   * a correction costs one evaluation.
   */
  restore(
    x: Float64Array,
    nearby: readonly Float64Array[],
    scales: Float64Array,
    held: readonly number[],
    margin = 0,
  ): boolean {
    const slopes = nearby.map((slope) => slope.slice());
    const inside = (): number[] => this.values(x).map((value) => value - margin);
    let values = inside();
    let previous = Infinity;
    for (let pass = 0; ; pass++) {
      const rows = this.rows(x, values, slopes, scales);
      const error = Math.max(violation(values), ...held.map((j) => Math.abs(rows[j].value)));
      if (error <= EXACT || (error <= FEASIBLE && error > previous / 2)) return true;
      if (pass === 20 || !(error < 2 * previous)) return error <= FEASIBLE;
      previous = error;
      const opposite = held.map((j) => ({ normal: rows[j].normal.map((a) => -a), level: rows[j].value }));
      const z = nearestPoint(new Float64Array(x.length), [...rows.map(halfSpace), ...opposite]).point;
      if (!allFinite(z) || dot(z, z) === 0) return error <= FEASIBLE;
      this.move(x, z, scales, x);
      values = inside();
      const along = z.map((value, i) => (value * scales[i]) / dot(z, z));
      this.inequalities.forEach(({ linear }, j) => {
        const surprise = values[j] - rows[j].value - dot(rows[j].normal, z);
        if (!linear && Math.abs(surprise) > EXACT) addTo(slopes[j], surprise, along);
      });
    }
  }

  /** Moves any point into the set, in place, by damped Newton steps that are short in `scales`; false if that fails. */
  project(x: Float64Array, scales: Float64Array): boolean {
    const trial = x.slice();
    let values = this.values(x);
    for (let pass = 0; pass < 100 && violation(values) > EXACT; pass++) {
      const rows = this.rows(x, values, this.slopes(x, values), scales);
      let z = nearestPoint(new Float64Array(x.length), rows.map(halfSpace)).point;
      const before = totalViolation(values);
      let improved = false;
      for (let halving = 0; halving < 30 && !improved && allFinite(z); halving++) {
        this.move(x, z, scales, trial);
        const found = this.values(trial);
        improved = totalViolation(found) < before;
        if (improved) values = found;
        else if (before <= FEASIBLE) break;
        z = z.map((value) => value / 2);
      }
      if (!improved) break;
      x.set(trial);
    }
    return violation(values) <= FEASIBLE;
  }

  /**
   * `project` for a start, where the objective may have no scales to offer. It measures moves relative to each
   * coordinate's size, then by their effect on the constraints, then from points nearby, in case slopes vanish.
   */
  enter(x: Float64Array): boolean {
    if (this.contains(x)) return true;
    const slopes = this.slopes(x, this.values(x));
    const effect = x.map((_, i) => Math.max(...slopes.map((slope) => Math.abs(slope[i]))) || 1);
    const relative = x.map((value, i) =>
      Math.abs(value) > 1e-100 ? 1 / Math.abs(value) : Math.max(1, effect[i]),
    );
    for (const nudge of [0, 0.1, -0.1]) {
      for (const scales of [relative, effect]) {
        const trial = x.map((value, i) => this.f.clamp(i, value + nudge / (i + 1) / scales[i]));
        if (!this.project(trial, scales)) continue;
        x.set(trial);
        return true;
      }
    }
    return false;
  }

  /** Moves a point that rounding has left just outside to just inside; false if there is no such move. */
  tuckIn(x: Float64Array, scales: Float64Array): boolean {
    const values = this.values(x);
    return violation(values) > 0 && this.restore(x, this.slopes(x, values), scales, [], 10 * EXACT);
  }
}

function halfSpace({ normal, value }: Row): HalfSpace {
  return { normal, level: -value };
}

function violation(values: readonly number[]): number {
  return values.reduce((worst, value) => Math.max(worst, -value), 0);
}

function totalViolation(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + Math.max(0, -value), 0);
}
