import { checkCount, checkTolerance, knownOptions, searchOptions } from './check-options';
import type { Minimum, Optimizer, OptimizerOptions, Problem } from './contracts';
import { Search } from './search';

function optimizer(
  id: string,
  secant: boolean,
  tolerance: number | undefined,
  maxIterations: number,
): Optimizer {
  checkTolerance(tolerance);
  checkCount('maxIterations', maxIterations, 0);
  return {
    id,
    minimize: (problem: Problem): Minimum =>
      new Search(problem, secant).run(tolerance ?? (problem.derivatives === 0 ? 1e-7 : 1e-8), maxIterations),
  };
}

/** Newton's method in a trust region, with bounds and constraints. Given two derivatives, a step costs one evaluation. */
export function newton(options: OptimizerOptions = {}): Optimizer {
  const { tolerance, maxIterations = 200 } = knownOptions('newton', options, searchOptions);
  return optimizer('newton', false, tolerance, maxIterations);
}

/** The same search with BFGS updates. It takes a true Hessian only at the start and before a verdict, or once a constraint is met. */
export function quasiNewton(options: OptimizerOptions = {}): Optimizer {
  const { tolerance, maxIterations = 1000 } = knownOptions('quasiNewton', options, searchOptions);
  return optimizer('quasi-newton', true, tolerance, maxIterations);
}
