import type { Fit, TypedFit } from '@logvol/core';
import { check, readOptions } from '@logvol/core/internal/options';
import type { MultivariateFit, TypedMultivariateFit } from '@logvol/multivariate';
import { withBuiltIn } from '../models/built-in';
import { registryCheck, type ModelRegistry } from '../models/registry';
import type { SavedFit } from './format';
import { requireKind } from './load-checks';
import type { SavedMultivariateFit } from './multivariate/format';
import { multivariateFitOf } from './multivariate/restore';
import { readSaved } from './read-saved';
import { fitOf } from './univariate/read';

export interface RestoreOptions {
  /** Your own models, among which a saved one is found by its id. */
  readonly models?: ModelRegistry;
  /** Refuses a file of the other kind, and so settles the type of the result. `fit` is of one series. */
  readonly kind?: 'fit' | 'multivariate';
}

/** The fit that `saveFit` wrote, from the file's text or its parsed content. Its paths are empty; `update` carries it on. */
export function restore(saved: unknown, options: RestoreOptions & { readonly kind: 'fit' }): TypedFit;
export function restore(
  saved: unknown,
  options: RestoreOptions & { readonly kind: 'multivariate' },
): TypedMultivariateFit;
export function restore(saved: SavedFit, options?: RestoreOptions): TypedFit;
export function restore(saved: SavedMultivariateFit, options?: RestoreOptions): TypedMultivariateFit;
export function restore(saved: unknown, options?: RestoreOptions): TypedFit | TypedMultivariateFit;
export function restore(given: unknown, options: RestoreOptions = {}): Fit | MultivariateFit {
  const { models, kind } = readOptions('restore', options, {
    models: registryCheck,
    kind: check.oneOf('fit', 'multivariate'),
  });
  const saved = readSaved(given);
  if (kind !== undefined) requireKind(saved, kind);
  return saved.kind === 'fit' ? fitOf(saved, withBuiltIn(models)) : multivariateFitOf(saved, models);
}
