import type { FitOptions, Model } from '../contracts';
import type { Sample } from '../data/sample';
import type { LikelihoodOptions } from '../likelihood/options';
import { invalidOption } from '../options/check';
import { listed } from '../options/lists';
import { namedBy, restrictionsOn } from '../options/restrictions';
import { named, say } from '../options/say';
import { IN_MEAN, withTermInMean } from '../process/in-mean';
import type { Estimate, Specification } from '../process/specification';
import { estimated, type Estimated } from './estimated';

export type InMeanOptions = LikelihoodOptions & Required<Pick<LikelihoodOptions, 'inMean'>>;

/** The model under options that have no `inMean`. */
export type Build = (options: LikelihoodOptions) => Specification;

/** Fits a model that has the term, given how to make its relatives and the estimator of the model without it. */
export type InMeanEstimator = (
  specification: Specification<InMeanOptions>,
  relatives: { readonly build: Build; readonly plain: () => Specification },
) => Partial<Specification>;

const PROXY = 'σ in the mean';

/**
 * For a model that fits its mean first. The term is a regressor of that mean, made from the σ of an earlier fit: first
 * of the model without it, and then of the first such fit.
 */
export const inSteps: InMeanEstimator = ({ options, criterion }, { build, plain }) => {
  const { inMean, ...rest } = options;
  const { of, symbol } = IN_MEAN[inMean];
  const meanX = [
    ...listed(rest.meanX),
    { column: PROXY, name: 'kappa', symbol },
  ] as LikelihoodOptions['meanX'];
  function estimate(sample: Sample, fitOptions: FitOptions): Estimate {
    const rough = { ...fitOptions, standardErrors: false };
    const standIn = build({ ...rest, meanX });
    const after = ({ path: { sigma, state } }: Estimated): Sample => {
      const proxy = sigma.map((value) => of(value || state.constants.rootMeanSquare));
      return { ...sample, x: new Map(sample.x).set(PROXY, proxy) };
    };
    const first = estimated(standIn, after(estimated(plain(), sample, rough)), rough);
    return { ...standIn.estimate(after(first), fitOptions), path: undefined, logLikelihood: undefined };
  }
  return { estimate, criterion: { ...criterion, maximized: false } };
};

/** The options less every restriction that names kappa. */
function withoutKappa(options: LikelihoodOptions): LikelihoodOptions {
  const restrict = listed(options.restrict).filter(
    (text) => !namedBy({ restrict: text }, 'restrict').includes('kappa'),
  );
  const kept = { ...restrictionsOn(options, (name) => name !== 'kappa'), restrict };
  return { ...options, ...Object.fromEntries(Object.entries(kept).filter(([key]) => key in options)) };
}

/** The model with kappa times a function of σ in its mean, which then has a constant too. */
export function specifyInMean(given: InMeanOptions, build: Build, estimator: InMeanEstimator): Specification {
  if (given.mean === 'zero')
    throw invalidOption(
      'mean',
      say`is zero, but ${named('inMean')} brings a constant. Leave it out, and fix mu at 0.`,
    );
  const { inMean, ...rest } = given;
  const options = { mean: 'constant' as const, ...rest };
  const base = build(options);
  const { fallback, members = [] } = base;
  if (members.length > 0 || base.parameterNames({}).includes('kappa'))
    throw invalidOption(
      'inMean',
      `does not apply to ${base.name}, which has members or a kappa. Leave it out.`,
    );
  const specification = { ...withTermInMean(base, inMean), options: { ...options, inMean } };
  return {
    ...specification,
    refitter: undefined,
    fallback:
      fallback &&
      (() => {
        const { model, name } = fallback();
        return { model: model.withOptions?.({ ...model.options, inMean }) as Model, name };
      }),
    ...estimator(specification, { build, plain: () => build(withoutKappa(options)) }),
  };
}
