import { LogvolError, type Model } from '@logvol/core';
import { hasShape, modelShapes } from '@logvol/core/internal/options';
import type { ByName, MultivariateModel } from '@logvol/multivariate';
import { selectOne } from './select-one';
import { selectMultivariate } from './select-multivariate';
import type { MultivariateSelection, Selection, SelectOptions } from './types';

/**
 * General-to-specific selection among the terms of a log-GARCH model with the method `ols`: first in the mean, then
 * in the variance. The result holds an ordinary fit, and the paths that led to it.
 */
export function select(
  general: Model,
  returns: ArrayLike<number>,
  options?: SelectOptions,
): Promise<Selection>;
/** The same for several series, equation by equation: all the means, and then all the variances. */
export function select(
  general: MultivariateModel,
  returns: ByName<ArrayLike<number>>,
  options?: Omit<SelectOptions, 'name'>,
): Promise<MultivariateSelection>;
export async function select(
  general: Model | MultivariateModel,
  returns: ArrayLike<number> | ByName<ArrayLike<number>>,
  options: SelectOptions = {},
): Promise<Selection | MultivariateSelection> {
  if (!modelShapes.model.some((shape) => hasShape(general, shape))) {
    const message = "select needs a general model first, such as logGarch({ method: 'ols', arch: 10 }).";
    throw new LogvolError('invalid-option', message, { option: 'model' });
  }
  return 'id' in general
    ? selectOne(general, returns as ArrayLike<number>, options)
    : selectMultivariate(general, returns as ByName<ArrayLike<number>>, options);
}
