import { garch, gjr } from '@logvol/arch-mle';
import type { MeanOptions, ModelDescriptor, TypedModel } from '@logvol/core';
import { combination, modelFactory } from '@logvol/core/internal/model';
import { meanOptions } from '@logvol/core/internal/process';
import { logHar, type LogHarOptions } from '@logvol/loggarch';

/** The mean goes to every member, and the rest to log-HAR. */
export interface AutoOptions
  extends MeanOptions, Pick<LogHarOptions, 'measure' | 'calendar' | 'threshold' | 'thresholdLags' | 'x'> {}

const { measure, calendar, threshold, thresholdLags, x } = (logHar().descriptor as ModelDescriptor).options;

// The constant member could not tell σ in the mean from the constant.
const { inMean: _inMean, ...sharedMean } = meanOptions;

/** docs/auto.md says how the weights were chosen. A new recipe needs a new version, and the old one for saved files. */
function recipe({
  measure,
  calendar,
  threshold,
  thresholdLags,
  x,
  ...mean
}: AutoOptions): ReturnType<typeof combination> {
  const members = {
    'log-har': logHar({ ...mean, measure, calendar, threshold, thresholdLags, x, seasonal: true }),
    gjr: gjr({ ...mean, maxPersistence: 0.99 }),
    constant: garch({ ...mean, arch: 0, garch: 0 }),
  };
  return combination(members, [0.65, 0.33, 0.02]);
}

const make = modelFactory<AutoOptions>({
  id: 'auto',
  version: 1,
  name: 'auto',
  description: 'the recommended forecast: log-HAR combined with GJR, with nothing to choose',
  without: 'all',
  options: {
    measure: { ...measure, whenOffered: 'range' },
    calendar,
    threshold,
    thresholdLags,
    x,
    ...sharedMean,
  },
  equation(settings) {
    const equation = recipe(settings);
    return {
      ...equation,
      estimate(sample, options) {
        const found = equation.estimate(sample, options);
        // GJR ends on a bound for most share indices. That is no fault of the forecast, and its user chose no member.
        const warnings = found.warnings.filter(({ code }) => code !== 'boundary');
        // Without clustering, the priors of log-HAR still pin the forecast down.
        return { ...found, warnings, hasBeta: false };
      },
    };
  },
});

/**
 * The recommended forecaster: a weighted mean of the variances of log-HAR, GJR(1,1) and the sample's constant variance.
 * Given dates, it adds the calendar terms that they call for.
 */
export function auto(
  options: AutoOptions = {},
): TypedModel<
  AutoOptions,
  | 'log-har.omega'
  | 'log-har.level2'
  | 'log-har.level8'
  | 'log-har.level32'
  | 'log-har.level128'
  | 'log-har.trend4'
  | 'log-har.trend32'
  | 'gjr.omega'
  | 'gjr.alpha1'
  | 'gjr.gamma1'
  | 'gjr.beta1'
  | 'constant.omega'
> {
  return make(options);
}
