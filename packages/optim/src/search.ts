import { bfgsUpdate } from './bfgs-update';
import { allFinite, BoundedFunction, createPoint, magnitude, type Point } from './bounded-function';
import { BoundedStep } from './bounded-step';
import { ConstrainedModel } from './constrained-model';
import { ConstrainedStep } from './constrained-step';
import type { Minimum, Problem } from './contracts';
import { Differences } from './differences';
import { FeasibleSet } from './feasible-set';
import { LocalModel } from './local-model';

/** A relative change of the value below this may be the rounding of a long sum. */
const ROUNDING = 1e-12;
const FIRST_RADIUS = 1;
const SMALLEST_RADIUS = 1e-14;
/** After this many steps in a row have stopped short of a bound, the next may land on it. */
const APPROACHES = 3;
/** This many steps in a row without a visible fall mean that the gradient is noise. */
const UNSEEN_STEPS = 20;
const SADDLE_MOVES = [0.1, -0.1, 0.01, -0.01, 0.001, -0.001];

/**
 * One run of the trust-region search. With `secant`, BFGS updates stand in for most Hessians. Constraints are
 * only watched until a step would violate one; from then on the model and the steps take account of them.
 */
export class Search {
  private readonly f: BoundedFunction;
  private readonly differences: Differences;
  private readonly set: FeasibleSet | null;
  private model: LocalModel | ConstrainedModel;
  private step: BoundedStep | ConstrainedStep;
  /** The step, once the constraints are in force. */
  private constrained: ConstrainedStep | null = null;
  /** True once a trial has violated a constraint that is only watched. */
  private blocked = false;
  private readonly work: [Float64Array, Float64Array];
  private point: Point;
  private trial: Point;
  /** True while the point's Hessian is the objective's own and not an update. */
  private measured = true;
  private radius = FIRST_RADIUS;
  private iterations = 0;
  private approaches = 0;
  private unseenSteps = 0;

  constructor(
    private readonly problem: Problem,
    private secant: boolean,
  ) {
    const f = (this.f = new BoundedFunction(problem, problem.start));
    this.differences = new Differences(f);
    this.set = problem.constraints?.length ? new FeasibleSet(f, problem.constraints) : null;
    this.model = new LocalModel(f);
    this.step = new BoundedStep(f, this.model);
    this.work = [new Float64Array(f.n), new Float64Array(f.n)];
    this.point = createPoint(f.n);
    this.trial = createPoint(f.n);
    for (let i = 0; i < f.n; i++) this.point.x[i] = f.clamp(i, problem.start[i]);
  }

  run(tolerance: number, maxIterations: number): Minimum {
    const { set, point: start } = this;
    if (set && allFinite(start.x) && !set.enter(start.x)) return this.end('infeasible');
    const defined =
      this.evaluate(start, true) ||
      (set?.tuckIn(
        start.x,
        start.x.map((value) => 1 / (Math.abs(value) || 1)),
      ) &&
        this.evaluate(start, true));
    if (!defined || !this.differentiate(start, true)) return this.end('bad-start');
    this.model.build(start);
    for (;;) {
      const { model } = this;
      const flat = model.decrement <= tolerance;
      const spent = this.iterations >= maxIterations;
      if (!spent && (flat ? this.leaveSaddle() : this.descend())) {
        this.iterations++;
        model.build(this.point);
        if (this.problem.stop?.(this.point.x, this.point.value)) return this.end('stopped');
      } else if (
        set &&
        !this.constrained &&
        (this.blocked || (!flat && set.active(this.point.x).includes(true)))
      ) {
        if (!this.constrain(set)) return this.end('stalled');
      } else if (this.measured) {
        return this.end(flat ? 'converged' : spent ? 'max-iterations' : 'stalled');
      } else if (!this.measure()) {
        return this.end('stalled');
      }
    }
  }

  /** Puts the constraints in force. The Lagrangian need not be convex, so BFGS updates end here. */
  private constrain(set: FeasibleSet): boolean {
    if (!this.measured && !this.measure()) return false;
    this.model = new ConstrainedModel(this.f, set);
    this.step = this.constrained = new ConstrainedStep(set, this.model);
    this.secant = this.blocked = false;
    this.model.build(this.point);
    return true;
  }

  /** Evaluates the trial if it is feasible, or can be made so. */
  private evaluateTrial(): boolean {
    const { set, constrained, trial } = this;
    if (!set) return this.evaluate(trial, !this.secant);
    if (!constrained) {
      this.blocked ||= allFinite(trial.x) && !set.contains(trial.x);
      return !this.blocked && this.evaluate(trial, !this.secant);
    }
    if (!constrained.correct(trial.x)) return false;
    return (
      this.evaluate(trial, true) || (set.tuckIn(trial.x, this.model.scales) && this.evaluate(trial, true))
    );
  }

  /** One call of the objective, for all that it can give and that is needed. */
  private evaluate(point: Point, withHessian: boolean): boolean {
    const { f } = this;
    const gradient = f.derivatives > 0 ? point.gradient : undefined;
    const hessian = f.derivatives > 1 && withHessian ? point.hessian : undefined;
    point.value = allFinite(point.x) ? f.evaluate(point.x, gradient, hessian) : NaN;
    return !Number.isNaN(point.value);
  }

  /** Differences what `evaluate` could not give. */
  private differentiate(point: Point, withHessian: boolean): boolean {
    return (
      (this.f.derivatives > 0 || this.differences.gradient(point)) && (!withHessian || this.curve(point))
    );
  }

  private curve(point: Point): boolean {
    if (this.f.derivatives === 0) return this.differences.hessianFromValues(point);
    return this.f.derivatives === 2 || this.differences.hessianFromGradients(point, 1);
  }

  /** Updates can be far off in directions not yet travelled, so no verdict rests on them. */
  private measure(): boolean {
    if (!(this.f.derivatives === 2 ? this.evaluate(this.point, true) : this.curve(this.point))) return false;
    this.measured = true;
    this.radius = FIRST_RADIUS;
    this.unseenSteps = Math.min(this.unseenSteps, UNSEEN_STEPS / 2);
    this.model.build(this.point);
    return true;
  }

  /** Shrinks the region until a step is accepted; false if none is. */
  private descend(): boolean {
    const { point, trial, step, model } = this;
    while (this.radius > SMALLEST_RADIUS && this.unseenSteps < UNSEEN_STEPS) {
      const holdBack = (model.modified || !this.measured) && this.approaches < APPROACHES;
      step.take(point.x, this.radius, holdBack, trial.x);
      if (
        !(step.predicted > (this.problem.resolution ?? 0)) ||
        trial.x.every((value, i) => value === point.x[i])
      )
        return false;

      const fall = this.fallToTrial();
      if (this.blocked) return false;
      const ratio = fall / step.predicted;
      if (ratio > 1e-4 && this.accept()) {
        if (ratio < 0.25) this.radius = step.length / 2;
        else if (ratio > 0.75) this.radius = Math.max(this.radius, 2 * step.length);
        this.approaches = step.heldBack ? this.approaches + 1 : 0;
        this.unseenSteps = fall > ROUNDING ? 0 : this.unseenSteps + 1;
        return true;
      }
      this.radius = Math.min(this.radius, step.length) / (ratio > -2 ? 2 : 4);
    }
    return false;
  }

  /**
   * The relative fall from the point to the trial, whose gradient is filled if it is positive. Where rounding
   * hides it in the values, the gradients still show it: f − f′ ≈ −½ (g + g′)ᵀ (x′ − x).
   */
  private fallToTrial(): number {
    const { point, trial } = this;
    if (!this.evaluateTrial()) return -Infinity;
    const size = magnitude(point.value);
    const fall = (point.value - trial.value) / size;
    if (fall < -ROUNDING) return fall;
    if (!this.differentiate(trial, false)) return -Infinity;
    if (fall > ROUNDING) return fall;
    let sum = 0;
    for (let i = 0; i < this.f.n; i++)
      sum -= (point.gradient[i] + trial.gradient[i]) * (trial.x[i] - point.x[i]);
    return Math.min(sum / 2 / size + (this.constrained?.drift(point.x, trial.x) ?? 0), ROUNDING);
  }

  /** Gives the trial a Hessian and moves to it; false if it has none. */
  private accept(): boolean {
    const { point, trial } = this;
    if (this.secant) {
      if (this.measured && this.model instanceof LocalModel) this.model.writeCurvature(point);
      bfgsUpdate(point, trial, ...this.work);
      if (!allFinite(trial.hessian)) trial.hessian.set(point.hessian);
      this.measured = false;
    } else if (!this.curve(trial)) {
      return false;
    }
    this.point = trial;
    this.trial = point;
    return true;
  }

  /** The gradient also vanishes at a saddle or a maximum, where a direction of negative curvature leads down. */
  private leaveSaddle(): boolean {
    const { f, point, trial } = this;
    const { downhillCurve, free, scales } = this.model;
    if (!downhillCurve) return false;
    this.constrained?.keepToFace();
    for (const move of SADDLE_MOVES) {
      trial.x.set(point.x);
      downhillCurve.forEach((share, a) => {
        trial.x[free[a]] = f.clamp(free[a], point.x[free[a]] + (move * share) / scales[free[a]]);
      });
      if (this.fallToTrial() > ROUNDING && this.accept()) {
        this.radius = FIRST_RADIUS;
        this.unseenSteps = 0;
        return true;
      }
    }
    return false;
  }

  private end(status: Minimum['status']): Minimum {
    const { f, point } = this;
    return {
      x: point.x,
      value: Number.isNaN(point.value) ? Infinity : point.value,
      converged: status === 'converged',
      status,
      iterations: this.iterations,
      evaluations: f.evaluations,
      gradientNorm: this.model.decrement,
      atBound: Array.from(point.x, (value, i) => value === f.lower[i] || value === f.upper[i]),
      active: this.set?.active(point.x) ?? [],
    };
  }
}
