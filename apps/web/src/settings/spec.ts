import { specParser, type ModelChoice } from '@logvol/core/internal/options';
import { catalogue } from '@logvol/toolkit/internal';

/** How a control's parser gives its reason. */
export function refuse(reason: string): never {
  throw new RangeError(`${reason}.`);
}

export const entryOf = (spec: string): Required<ModelChoice> => specParser(catalogue.models)(spec, refuse);
