import type { Params } from '../contracts';
import { differencedKernel } from '../likelihood/differenced-kernel';
import { checkKurtosisCovariance } from '../likelihood/options';
import {
  estimateByLikelihood,
  type Search,
  type SearchedSpecification,
  type VarianceSearch,
} from './estimate-ml';
import type { InMeanEstimator } from './in-mean';
import { inSteps } from './in-mean-steps';

/** The power of the data's unit in which kappa is measured. */
const KAPPA_POWERS = { sigma: 0, variance: -1, 'log-variance': 1 };

/** Maximum likelihood with σ in the mean. It starts from the fit without the term, so it cannot end below that. */
export const jointly: InMeanEstimator = (specification, relatives) => {
  const { options, criterion, density, start, counted = start } = specification;
  const { search: plainSearch } = specification as Partial<SearchedSpecification>;
  if (criterion.meanFirst || !plainSearch) return inSteps(specification, relatives);
  checkKurtosisCovariance(options, true);
  const search: Search = (sample, mean, fitOptions) => {
    let known: Params | undefined;
    const plain = (): Params =>
      (known ??= relatives.plain().estimate(sample, { standardErrors: false }).params);
    const own = plainSearch(sample, mean, { warmStart: fitOptions.warmStart ?? plain() });
    const { residuals } = mean;
    const kernel: VarianceSearch['kernel'] = (unknowns) => ({
      ...differencedKernel(specification, sample, unknowns, { residuals }),
      // Every parameter moves the shocks across their kinks, where differences are noise. What is left out averages to 0.
      ...(own.kinked && { curvature: () => [] }),
    });
    return {
      ...own,
      declared: [{ name: 'kappa', scale: mean.unit ** KAPPA_POWERS[options.inMean] }, ...own.declared],
      starts: () => [plain(), ...own.starts(own.orders?.arch.length ?? 0, own.orders?.garch.length ?? 0)],
      treacherous: false,
      orders: undefined,
      pilot: undefined,
      kernel,
      tuned(unknowns) {
        const moved = own.joint && kernel(unknowns);
        const rows = { unknowns, residuals, family: density, skip: counted - start };
        return (
          (moved?.movedShocks && own.joint?.({ ...rows, kernel: moved, shocks: moved.movedShocks })) ?? null
        );
      },
      conclude: (...found) => ({
        ...own.conclude(...found),
        path: undefined,
        sigma: undefined,
        constants: {},
      }),
    };
  };
  const searched: SearchedSpecification = { ...specification, search };
  return { search, estimate: (sample, fitOptions) => estimateByLikelihood(searched, sample, fitOptions) };
};
