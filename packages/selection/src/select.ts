import { LogvolError, type Model, type Observations, type WithTimes } from '@logvol/core';
import { hasShape, modelShapes } from '@logvol/core/internal/options';
import type { MultivariateModel, SeriesData } from '@logvol/multivariate';
import { plainData } from '@logvol/core/internal/data';
import { plainSeries } from '@logvol/multivariate/internal';
import { selectOne } from './select-one';
import { selectMultivariate } from './select-multivariate';
import type { MultivariateSelection, Selection, SelectOptions } from './types';

/**
 * General-to-specific selection among the terms of a log-GARCH model with the method `ols`: first in the mean, then
 * in the variance. The result holds an ordinary fit, and the paths that led to it.
 */
export function select(
  general: Model,
  returns: Observations,
  options?: WithTimes<SelectOptions>,
): Promise<Selection>;
/** The same for several series, equation by equation: all the means, and then all the variances. */
export function select(
  general: MultivariateModel,
  returns: SeriesData,
  options?: WithTimes<Omit<SelectOptions, 'name'>>,
): Promise<MultivariateSelection>;
export async function select(
  general: Model | MultivariateModel,
  returns: Observations | SeriesData,
  options: WithTimes<SelectOptions> = {},
): Promise<Selection | MultivariateSelection> {
  if (!modelShapes.model.some((shape) => hasShape(general, shape))) {
    const message = "select needs a general model first, such as logGarch({ method: 'ols', arch: 10 }).";
    throw new LogvolError('invalid-option', message, { option: 'model' });
  }
  return 'id' in general
    ? selectOne(general, ...plainData(returns, options, general.columns))
    : selectMultivariate(general, ...plainSeries(returns, options, general));
}
