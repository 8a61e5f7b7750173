import { fitMean, type MeanFit } from '@logvol/arma/internal';
import type { FitOptions, Warning } from '@logvol/core';
import { requireRows, type Sample } from '@logvol/core/internal/data';
import { shocksOf } from '@logvol/core/internal/process';
import { named, say, word } from '@logvol/core/internal/options';
import { zeroPolicyOf } from './options';
import { givenConstants } from './presample';
import type { Structure } from './structure';

/** The fit of the mean, with the constants and the warnings that its shocks bring. */
export interface FirstStep extends MeanFit {
  /** On every observation, with NaN where missing or dropped. */
  readonly shocks: Float64Array;
}

const UNIT_DEPENDENT: Warning = {
  code: 'unit-dependent',
  ...say`With a slope asymmetry that has no sign term at its lag, the estimates depend on the unit of the
    ${word('returns')}, such as ${word('percent or fractions')}. With both terms (${named('asymmetry', 'both')})
    they do not.`,
};

const INDICATOR_UNIT: Warning = {
  code: 'unit-dependent',
  ...say`Leaving out ln ε² at a zero takes |ε| to be 1 there, so the estimates depend on the unit of the returns.
      With ${named('zeros', 'missing')} they do not.`,
};

/** Every method fits the mean first, by least squares, since ln ε² is not smooth in the mean where ε = 0. */
export function firstStep(
  structure: Structure,
  sample: Sample,
  { standardErrors = true }: FitOptions,
): FirstStep {
  const { settings, start, lags } = structure;
  requireRows(sample.subject, sample.observations, 1 + lags.alpha.length + lags.beta.length, word('returns'));
  requireRows(sample.subject, sample.length - start, 1, `rows after the ${start} that its lags need`);
  const mean = fitMean(structure.mean, sample, {
    standardErrors,
    optimizer: settings.optimizer,
    restrictions: settings,
  });
  const { shocks, constants } = shocksOf(
    zeroPolicyOf(settings),
    mean.params,
    sample.returns,
    mean.means,
    start,
    { ...mean.constants, ...givenConstants(settings) },
  );
  const warnings = [
    ...mean.warnings,
    ...(lags.gamma.some((lag) => !lags.sign.includes(lag)) ? [UNIT_DEPENDENT] : []),
    ...(settings.zeros === 'indicator' && shocks.includes(0) ? [INDICATOR_UNIT] : []),
  ];
  return { ...mean, shocks, constants, warnings };
}
