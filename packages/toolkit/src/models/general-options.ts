import { isSearchable } from '@logvol/selection/internal';
import type { ChosenModel } from './load-model';
import type { ModelOptions } from './registry';

/** The method of a general model is `ols` unless it says otherwise. `select` refuses a model that it cannot search. */
export const generalOptions = ({ options, isOwn, make }: ChosenModel): ModelOptions =>
  !isOwn && isSearchable(make({})) ? { ...options, method: options.method ?? 'ols' } : options;
