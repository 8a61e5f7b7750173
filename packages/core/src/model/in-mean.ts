import type { Model } from '../contracts';
import type { LikelihoodOptions } from '../likelihood/options';
import { invalidOption } from '../options/check';
import { withRestrictionsOn } from '../options/restrictions-within';
import { named, say } from '../options/say';
import { withTermInMean } from '../process/in-mean';
import type { Specification } from '../process/specification';

export type InMeanOptions = LikelihoodOptions & Required<Pick<LikelihoodOptions, 'inMean'>>;

/** The model under options that have no `inMean`. */
export type Build = (options: LikelihoodOptions) => Specification;

/** Fits a model that has the term, given how to make its relatives and the estimator of the model without it. */
export type InMeanEstimator = (
  specification: Specification<InMeanOptions>,
  relatives: { readonly build: Build; readonly plain: () => Specification },
) => Partial<Specification>;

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
    ...estimator(specification, {
      build,
      plain: () => build(withRestrictionsOn(options, (name) => name !== 'kappa')),
    }),
  };
}
