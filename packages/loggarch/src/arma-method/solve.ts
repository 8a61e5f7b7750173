import { limitsOf, searchLeastSquares, type Criterion, type Solution } from '@logvol/arma/internal';
import type { Params, Warning } from '@logvol/core';
import { rangeOf, tiesOf, type RestrictionOptions } from '@logvol/core/internal/options';
import type { Held } from '@logvol/linalg/internal';
import { estimateElnz2 } from '../elnz2';
import type { Settings } from '../options';
import type { ArmaForm } from './design';
import { fixedPoint, heldOmegaJacobian, inOmega } from './fixed-omega';
import type { ParameterMap } from './parameters';

export interface Task {
  readonly settings: Settings;
  readonly form: ArmaForm;
  readonly criterion: Criterion;
  readonly map: ParameterMap;
  readonly warmStart?: Params;
}

/** An optimum, with the criterion whose coordinates it is in and the way back to the user's parameters. */
export interface Solved extends Solution {
  readonly criterion: Criterion;
  /** The coordinates that are fixed or on a bound, and the ties. */
  readonly held: readonly Held[];
  readonly warnings: readonly Warning[];
  params(elnz2: number): Params;
  /** ∂params/∂(theta, τ), one row a parameter. */
  jacobian(elnz2: number): Float64Array | null;
}

function elnz2At({ form }: Task, criterion: Criterion, theta: Float64Array): number {
  const fitted = criterion.fitted(theta);
  return estimateElnz2(form.design.y.map((value, t) => value - fitted[t])).elnz2;
}

function withFreeOmega({ settings, form, criterion, map, warmStart }: Task): Solved {
  const { feedback, names } = form;
  // θ_0 is not omega, so no restriction applies to it.
  const limits = limitsOf(settings, names.with(0, ''), map.factor, feedback);
  const found = searchLeastSquares(criterion, {
    starts: map.starts,
    warmStart: warmStart && map.startFrom(warmStart),
    feedback,
    limits,
    optimizer: settings.optimizer,
  });
  const ends = limits?.heldAt(found.theta);
  return {
    ...found,
    criterion,
    held: [...(found.onBound ? feedback.indices : []), ...(ends?.indices ?? [])],
    warnings: ends?.warnings ?? [],
    params: (elnz2) => ({ ...map.toParams(found.theta, elnz2), ...ends?.params }),
    jacobian: (elnz2) => map.jacobian(found.theta, elnz2),
  };
}

/** Omega involves τ, which comes from the residuals: search given τ, estimate τ again, and so on to the fixed point. It is `null` if a tie holds it. */
function withHeldOmega(task: Task, omega: number | null, free: Solved, firstElnz2: number): Solved {
  const { settings, form, map } = task;
  const { feedback, names } = form;
  const restrictions: RestrictionOptions =
    omega === null ? settings : { ...settings, fix: { ...settings.fix, omega } };
  const limits = limitsOf(restrictions, names, map.factor, feedback);
  const { last, settled } = fixedPoint<Solution & { criterion: Criterion; next: number }>(
    firstElnz2,
    (elnz2, earlier) => {
      const criterion = inOmega(task.criterion, map, elnz2);
      const found = searchLeastSquares(criterion, {
        starts: [free.theta, ...map.starts],
        warmStart: earlier?.theta,
        feedback,
        limits,
        optimizer: settings.optimizer,
      });
      return { ...found, criterion, next: found.converged ? elnz2At(task, criterion, found.theta) : elnz2 };
    },
  );
  const { theta, criterion } = last;
  const ends = limits?.heldAt(theta);
  const held = [...(last.onBound ? feedback.indices : []), ...(ends?.indices ?? [])];
  const onUsersBound = limitsOf(settings, names, map.factor, feedback)?.heldAt(theta).warnings;
  return {
    ...last,
    converged: last.converged && settled,
    held,
    warnings: onUsersBound ?? [],
    params: () => ({
      ...Object.fromEntries(names.map((name, a) => [name, map.factor(a) * theta[a]])),
      ...ends?.params,
    }),
    jacobian: () => heldOmegaJacobian(criterion, map, theta, feedback.indices, held),
  };
}

/** Least squares under the user's restrictions. A bound on omega holds it only if the free estimate breaks that bound. */
export function solve(task: Task): Solved {
  const { lower, upper } = rangeOf(task.settings, 'omega');
  const isTied = [...tiesOf(task.settings).values()].some(({ weights }) => 'omega' in weights);
  const free = withFreeOmega(
    isTied ? { ...task, settings: { ...task.settings, restrict: undefined } } : task,
  );
  if ((!isTied && lower === -Infinity && upper === Infinity) || !Number.isFinite(free.value)) return free;
  const elnz2 = elnz2At(task, free.criterion, free.theta);
  if (isTied) return withHeldOmega(task, null, free, elnz2);
  const { omega } = free.params(elnz2);
  if (omega > lower && omega < upper) return free;
  return withHeldOmega(task, omega <= lower ? lower : upper, free, elnz2);
}
