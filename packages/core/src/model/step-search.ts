import type { Covariance, Fit, FitOptions, Params } from '../contracts';
import type { ModelDefinition, ModelEquation } from '../definition';
import type { Warning } from '../errors';
import { differencedKernel } from '../likelihood/differenced-kernel';
import { jointMean } from '../likelihood/joint-mean';
import { StepKernel } from '../likelihood/step-kernel';
import { joinCovariance } from '../statistics/covariance';
import { forMember, ofMember } from '../process/members';
import type { Sample } from '../data/sample';
import { estimateByLikelihood, type Search, type SearchedSpecification } from './estimate-ml';
import { requireKnown } from '../options/restrictions';
import type { Estimate, Specification } from '../process/specification';
import type { Step } from '../process/step';
import { say } from '../options/say';

const POOR_FIT: Warning = {
  code: 'poor-fit',
  message:
    'The fit is worse than a constant variance, so it is a poor optimum or a poor model. Try other start values.',
};

export function startsOf(parameters: ModelDefinition['parameters'], variance: number): Params {
  return Object.fromEntries(
    parameters.map(({ name, start }) => [name, typeof start === 'function' ? start({ variance }) : start]),
  );
}

/** The search of an equation that is given as a step. `known` holds the parameters and constants of its members. */
export function stepSearch(
  step: Step,
  { parameters, conditions }: ModelEquation,
  specification: Specification<{ readonly skip?: number }>,
  known?: Pick<Estimate, 'params' | 'constants'>,
): Search {
  const isPlain = !step.states && !step.observed && !step.inMean && step.members.length === 0;
  return (sample, mean) => {
    const start = startsOf(parameters, mean.unit ** 2);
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

/** The warnings of a member's fit that its owner's own checks cannot give. */
const PASSED_ON: readonly Warning['code'][] = [
  'boundary',
  'not-invertible',
  'poor-fit',
  'unit-dependent',
  'nonstationary',
];

function fitMembers({ members = {} }: ModelEquation, sample: Sample, options: FitOptions): [string, Fit][] {
  return Object.entries(members).map(([name, model]) => {
    const x = Object.fromEntries(model.columns.map((column) => [column, sample.x.get(column) ?? []]));
    const warmStart = options.warmStart && forMember(name, options.warmStart);
    return [name, model.fit(sample.returns, { ...options, x, warmStart })];
  });
}

const blockOf = (
  { names, matrix }: Covariance,
  prefix: string,
): { names: string[]; matrix: Float64Array } => ({
  names: names.map((name) => prefix + name),
  matrix: Float64Array.from(matrix.flat()),
});

const NOTHING: Estimate = {
  params: {},
  constants: {},
  covariance: { kind: 'sandwich', names: [], matrix: [] },
  freeParameters: 0,
  converged: true,
  warnings: [],
  details: {},
  shocks: 'density',
  hasBeta: false,
};

/** Fits the members, each alone, and then the step's own parameters given theirs. Each block has its own covariance. */
export function estimateStep(
  step: Step,
  equation: ModelEquation,
  specification: SearchedSpecification,
  sample: Sample,
  options: FitOptions,
): Estimate {
  const fits = fitMembers(equation, sample, options);
  const joined = (part: (fit: Fit) => Params): Params =>
    Object.assign({}, ...fits.map(([name, fit]) => ofMember(name, part(fit)))) as Params;
  const known = { params: joined((fit) => fit.params), constants: joined((fit) => fit.state.constants) };
  const search = stepSearch(step, equation, specification, known);
  const hasOwn = specification.criterion.kind !== 'none';
  if (!hasOwn) requireNothingToFit(specification, sample);
  const own = hasOwn ? estimateByLikelihood({ ...specification, search }, sample, options) : NOTHING;
  const blocks = [
    ...fits.map(([name, { covariance }]) => covariance && blockOf(covariance, `${name}.`)),
    own.covariance && blockOf(own.covariance, ''),
  ];
  const isWhole = options.standardErrors !== false && blocks.every((block) => block !== null);
  return {
    ...own,
    params: { ...known.params, ...own.params },
    constants: known.constants,
    covariance: isWhole ? joinCovariance(own.covariance?.kind ?? 'sandwich', blocks) : null,
    freeParameters: fits.reduce((sum, [, fit]) => sum + fit.freeParameters, own.freeParameters),
    converged: own.converged && fits.every(([, fit]) => fit.converged),
    shocks: equation.shocks ?? 'density',
    warnings: [
      ...fits.flatMap(([name, { warnings }]) =>
        warnings
          .filter(({ code }) => PASSED_ON.includes(code))
          .map((warning) => ({ code: warning.code, ...say`In the member ${name}: ${warning}` })),
      ),
      ...own.warnings,
    ],
  };
}

/** A model without parameters needs data that vary as any other does, and has nothing to restrict. */
function requireNothingToFit({ mean, zeros, start, options }: SearchedSpecification, sample: Sample): void {
  jointMean(mean, sample, zeros, start);
  requireKnown(options, []);
}
