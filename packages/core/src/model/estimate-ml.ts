import type { FitOptions } from '../contracts';
import { jointMean, type JointMean } from '../likelihood/joint-mean';
import type { Kernel, Likelihood, Shocks } from '../likelihood/likelihood';
import { maximize, type Maximum } from '../likelihood/maximize';
import { stabilityConditions, type LikelihoodOptions } from '../likelihood/options';
import { RowLikelihood, type RowModel } from '../likelihood/row-likelihood';
import type { LikelihoodSearch } from '../likelihood/search';
import { startValues, unknownsOf, type Declared, type Unknown } from '../likelihood/unknowns';
import { settled } from '../options/restrictions';
import { joinCovariance } from '../statistics/covariance';
import type { Sample } from '../data/sample';
import type { Estimate, Specification } from '../process/specification';

/** A likelihood that can give σ on every row. */
export type PathLikelihood = Likelihood & Pick<RowLikelihood, 'sigma'>;

/** What a variance equation brings to the search for the maximum on one sample. The mean and the density are added to it. */
export interface VarianceSearch extends Pick<
  LikelihoodSearch,
  'starts' | 'pilot' | 'orders' | 'conditions' | 'brokenCondition' | 'kinked' | 'treacherous'
> {
  readonly declared: readonly Declared[];
  /** Its states and their derivatives, with the shocks too if it moves them. */
  kernel(unknowns: readonly Unknown[]): Kernel & { readonly movedShocks?: Shocks };
  /** A faster likelihood of its own, where it has one for this case. */
  tuned?(unknowns: readonly Unknown[]): PathLikelihood | null;
  /** For a model that explains a second series too: the likelihood of both, given how σ and the shocks follow from θ. */
  joint?(model: RowModel): PathLikelihood;
  /** What it adds to the estimate. */
  conclude(found: Maximum, likelihood: PathLikelihood): Pick<Estimate, 'hasBeta'> & Partial<Estimate>;
}

export type Search = (sample: Sample, mean: JointMean, options: FitOptions) => VarianceSearch;

/** A model's likelihood on one sample. */
export interface LikelihoodProblem {
  readonly mean: JointMean;
  readonly search: VarianceSearch;
  readonly unknowns: readonly Unknown[];
  /** The likelihood by the shared engine, which any tuned one must equal. */
  general(): RowLikelihood;
}

/** A specification that is fitted by the shared engine. */
export interface SearchedSpecification extends Specification<LikelihoodOptions> {
  readonly search: Search;
}

export function likelihoodProblem(
  specification: SearchedSpecification,
  sample: Sample,
  fitOptions: FitOptions = {},
): LikelihoodProblem {
  const { options, density: family, shift } = specification;
  const mean = jointMean(specification.mean, sample, specification.zeros, specification.start);
  const search = specification.search(sample, mean, fitOptions);
  const unknowns = unknownsOf([...mean.declared, ...search.declared, ...family.parameters], settled(options));
  function general(): RowLikelihood {
    const kernel = search.kernel(unknowns);
    const skip = (specification.counted ?? specification.start) - specification.start;
    const shocks = kernel.movedShocks ?? mean.shocks;
    return new RowLikelihood({
      unknowns,
      shocks,
      kernel,
      family,
      shift,
      skip,
      residuals: mean.residuals,
      kinked: search.kinked,
    });
  }
  return { mean, search, unknowns, general };
}

/** Maximum likelihood, with the mean, the variance and the density fitted together. */
export function estimateByLikelihood(
  specification: SearchedSpecification,
  sample: Sample,
  fitOptions: FitOptions,
): Estimate {
  const { options, density } = specification;
  const { mean, search, unknowns, general } = likelihoodProblem(specification, sample, fitOptions);
  const likelihood = search.tuned?.(unknowns) ?? general();
  const shapes = startValues(density.parameters);
  const { covariance = 'sandwich' } = options;
  const found = maximize(
    {
      ...search,
      likelihood,
      unknowns,
      unit: mean.unit,
      starts: (arch, garch) =>
        search.starts(arch, garch).map((start) => ({ ...mean.start, ...shapes, ...start })),
      shapes: density.parameters.length,
      conditions: [...(search.conditions ?? []), ...stabilityConditions('ma', specification.mean.ma, -1)],
      optimizer: options.optimizer,
    },
    { ...fitOptions, subject: sample.subject, covariance, start: options.start },
  );
  return {
    ...found,
    constants: {},
    covariance: found.covariance && joinCovariance(covariance, [found.covariance]),
    details: {},
    shocks: 'density',
    ...search.conclude(found, likelihood),
  };
}
