import type { FitOptions } from '../contracts';
import type { Sample } from '../data/sample';
import type { Warning } from '../errors';
import { jointMean } from '../likelihood/joint-mean';
import { maximize, type Maximum } from '../likelihood/maximize';
import { stabilityConditions, type LikelihoodOptions } from '../likelihood/options';
import { RowLikelihood } from '../likelihood/row-likelihood';
import { unknownsOf } from '../likelihood/unknowns';
import { listed } from '../options/lists';
import { restrictionsOn, settled, tiesOf } from '../options/restrictions';
import { withRestrictionsOn } from '../options/restrictions-within';
import { IN_MEAN } from '../process/in-mean';
import type { Estimate, Specification } from '../process/specification';
import { joinCovariance } from '../statistics/covariance';
import { estimated, type Estimated } from './estimated';
import { logLikelihoodOf } from './fit';
import type { InMeanEstimator } from './in-mean';
import { blockOf } from './members';

const PROXY = 'σ in the mean';

/** The rounds do not climb the likelihood itself, and lose this much of it by chance alone. */
const NOTABLE_LOSS = 2;

const poorFit = (loss: number): Warning => ({
  code: 'poor-fit',
  message: `The log-likelihood is ${loss.toFixed(1)} lower than without σ in the mean. Leave the term out, or use a GARCH model, which fits it jointly.`,
});

/** The mean by maximum likelihood, given each σ and the density of an earlier fit. */
function meanGiven(
  { mean: equation, zeros, start, density: family, options }: Specification<LikelihoodOptions>,
  sample: Sample,
  sigma: Float64Array,
  { params }: Estimate,
  { standardErrors }: FitOptions,
): Maximum {
  const { declared, shocks, residuals, unit, start: first } = jointMean(equation, sample, zeros, start);
  const shapes = family.parameters.map(({ name }) => ({ name, lower: params[name], upper: params[name] }));
  const own = restrictionsOn(settled(options), (name) => declared.some((one) => one.name === name));
  const unknowns = unknownsOf([...declared, ...shapes], own);
  const variances = sigma.subarray(start).map((value) => value * value);
  const kernel = {
    log: false,
    states: () => variances,
    slopes: () => unknowns.map(() => null),
    curvature: () => [],
  };
  const found = maximize(
    {
      likelihood: new RowLikelihood({ unknowns, shocks, kernel, family, residuals }),
      unknowns,
      unit,
      starts: () => [{ kappa: 0, ...params }, first],
      conditions: stabilityConditions('ma', equation.ma, -1),
      kinked: family.smooth === false,
    },
    {
      subject: sample.subject,
      covariance: options.covariance === 'hac' ? 'hac' : 'sandwich',
      standardErrors,
    },
  );
  return { ...found, params: Object.fromEntries(declared.map(({ name }) => [name, found.params[name]])) };
}

/**
 * For a model that fits its mean first. From the fit without the term, it twice fits the mean given σ, and then the
 * variance equation given those residuals.
 */
export const inSteps: InMeanEstimator = (specification, { build, plain }) => {
  const { options, criterion } = specification;
  const { inMean, ...rest } = options;
  const { of, symbol } = IN_MEAN[inMean];
  const meanX = [
    ...listed(rest.meanX),
    { column: PROXY, name: 'kappa', symbol },
  ] as LikelihoodOptions['meanX'];
  function round(given: Sample, { path, estimate }: Estimated, fitOptions: FitOptions): Estimated {
    const sigma = path.sigma.map((value) => value || path.state.constants.rootMeanSquare);
    const sample = { ...given, x: new Map(given.x).set(PROXY, sigma.map(of)) };
    const mean = meanGiven(build({ ...rest, meanX }), sample, sigma, estimate, fitOptions);
    const others = withRestrictionsOn(rest, (name) => !(name in mean.params));
    const held = build({ ...others, meanX, fix: { ...others.fix, ...mean.params } });
    const found = estimated(held, sample, fitOptions);
    const own = found.estimate;
    return {
      ...found,
      estimate: {
        ...own,
        covariance:
          own.covariance &&
          mean.covariance &&
          joinCovariance(own.covariance.kind, [mean.covariance, blockOf(own.covariance, '')]),
        // The whole model's ties are taken off once more, when its estimate is checked.
        freeParameters: own.freeParameters + tiesOf(others).size + mean.freeParameters,
        converged: own.converged && mean.converged,
        warnings: [...mean.warnings, ...own.warnings],
        // Those of the model's own recursion, in which the term moves with σ.
        path: undefined,
        logLikelihood: undefined,
      },
    };
  }
  function estimate(sample: Sample, fitOptions: FitOptions): Estimate {
    const rough = { ...fitOptions, standardErrors: false };
    const without = estimated(plain(), sample, rough);
    const { estimate: found } = round(sample, round(sample, without, rough), fitOptions);
    const whole = estimated({ ...specification, estimate: () => found }, sample, rough);
    const loss =
      logLikelihoodOf(without.dynamics, without.path) - logLikelihoodOf(whole.dynamics, whole.path);
    return loss > NOTABLE_LOSS ? { ...found, warnings: [...found.warnings, poorFit(loss)] } : found;
  }
  return { estimate, criterion: { ...criterion, maximized: false } };
};
