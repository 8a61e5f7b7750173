import type { FitOptions } from '../contracts';
import type { ModelEquation } from '../definition';
import type { Warning } from '../errors';
import { differencedKernel } from '../likelihood/differenced-kernel';
import { jointMean } from '../likelihood/joint-mean';
import { StepKernel } from '../likelihood/step-kernel';
import type { Sample } from '../data/sample';
import { startValues } from '../likelihood/unknowns';
import { estimateByLikelihood, type Search, type SearchedSpecification } from './estimate-ml';
import { requireKnown } from '../options/restrictions';
import type { Estimate, Specification } from '../process/specification';
import type { Step } from '../process/step';
import { fitMembers, knownOf, NO_ESTIMATE, withMembers } from './members';

const POOR_FIT: Warning = {
  code: 'poor-fit',
  message:
    'The fit is worse than a constant variance, so it is a poor optimum or a poor model. Try other start values.',
};

/** The search of an equation that is given as a step. `known` holds the parameters and constants of its members. */
export function stepSearch(
  step: Step,
  { parameters, conditions }: ModelEquation,
  specification: Specification<{ readonly skip?: number }>,
  known?: Pick<Estimate, 'params' | 'constants'>,
): Search {
  const isPlain = !step.states && !step.observed && !step.inMean && step.members.length === 0;
  return (sample, mean) => {
    const start = startValues(parameters, mean.unit ** 2);
    return {
      declared: parameters.map(({ name, lower, upper }) => ({
        name,
        lower,
        upper,
        scale: Math.abs(start[name]),
      })),
      starts: () => [start],
      conditions,
      kinked: mean.shocks.size > 0 && !step.inMean,
      kernel: (unknowns) =>
        isPlain
          ? new StepKernel(step, specification, sample, unknowns)
          : differencedKernel(specification, sample, unknowns, { known, residuals: mean.residuals }),
      conclude(found, { count }) {
        const constantVariance = -count * (Math.log(mean.unit) + (1 + Math.log(2 * Math.PI)) / 2);
        const isPoor = found.logLikelihood < constantVariance - 1 && !specification.options.skip;
        return {
          warnings: [...found.warnings, ...(isPoor ? [POOR_FIT] : [])],
          hasBeta: parameters.some(({ name }) => name.startsWith('beta')),
        };
      },
    };
  };
}

/** Fits the members, each alone, and then the step's own parameters given theirs. */
export function estimateStep(
  step: Step,
  equation: ModelEquation,
  specification: SearchedSpecification,
  sample: Sample,
  options: FitOptions,
): Estimate {
  const fits = fitMembers(equation.members ?? {}, sample, options);
  const search = stepSearch(step, equation, specification, knownOf(fits));
  const hasOwn = specification.criterion.kind !== 'none';
  if (!hasOwn) requireNothingToFit(specification, sample);
  const own = hasOwn ? estimateByLikelihood({ ...specification, search }, sample, options) : NO_ESTIMATE;
  return {
    ...withMembers(own, fits, options),
    shocks: equation.shocks ?? 'density',
    isPersistenceGiven: equation.parameters.length + fits.length === 0,
  };
}

/** A model without parameters needs data that vary as any other does, and has nothing to restrict. */
function requireNothingToFit({ mean, zeros, start, options }: SearchedSpecification, sample: Sample): void {
  jointMean(mean, sample, zeros, start);
  requireKnown(options, []);
}
