import { multivariate, type MultivariateFit } from '@logvol/multivariate';
import { resumeMultivariate } from '@logvol/multivariate/internal';
import { mapNamed } from '@logvol/core/internal/options';
import { withBuiltIn } from '../../models/built-in';
import type { ModelRegistry } from '../../models/registry';
import type { SavedMultivariateFit } from './format';
import { requireKind } from '../load-checks';
import { readSaved } from '../read-saved';
import { fitOf, modelOf } from '../univariate/read';

export function readSavedMultivariate(given: unknown): SavedMultivariateFit {
  const saved = readSaved(given);
  requireKind(saved, 'multivariate');
  return saved;
}

/** The fit of a checked file. */
export function multivariateFitOf(saved: SavedMultivariateFit, models?: ModelRegistry): MultivariateFit {
  const registry = withBuiltIn(models);
  const { margin, margins, ...options } = saved.model;
  const model = multivariate({
    ...options,
    margin: modelOf(margin, registry),
    margins: mapNamed(margins, (own) => modelOf(own, registry)),
  });
  const inOrder = <Value>(make: (name: string) => Value): Record<string, Value> =>
    Object.fromEntries(saved.names.map((name) => [name, make(name)]));
  const { correlation, findings, state } = saved;
  return resumeMultivariate(model, {
    ...structuredClone({ correlation, findings, state }),
    equations: inOrder((name) => fitOf(saved.equations[name], registry)),
    empiricalShocks: inOrder((name) => Float64Array.from(saved.empiricalShocks[name])),
  });
}
