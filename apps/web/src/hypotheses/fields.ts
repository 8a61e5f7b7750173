import { printSpec } from '@logvol/core/internal/options';
import { catalogue, otherModel } from '@logvol/toolkit/internal';
import type { Field } from '../settings/field';
import { modelNamed } from '../settings/model-fields';
import { entryOf, refuse } from '../settings/spec';
import type { ModelChoice } from '../worker/types';

/** The library would lay an unknown name to the tested model's control. */
function knownEntry(spec: string): ModelChoice {
  const entry = entryOf(spec);
  const ids = catalogue.models.map(({ id }) => id);
  if (!ids.includes(entry.model)) refuse(`must name one of: ${ids.join(', ')}`);
  return entry;
}

/** What the page adds to the controls of a test. */
export const TEST_FIELDS: Readonly<Record<string, Partial<Field>>> = {
  restrict: {
    label: 'Restrictions to test',
    hint: 'Linear equations in the parameters, for a Wald test.',
    more: false,
  },
  against: {
    half: false,
    hint: 'A larger or a smaller model, such as gjr or garch:arch=2, for a likelihood-ratio test.',
    parse: knownEntry,
  },
};

/** The spec of the model to test against, with what it shares with the tested one. */
export function againstSpec(other: ModelChoice, tested: ModelChoice): string {
  const { options } = modelNamed(other.model);
  return printSpec(otherModel(other, tested, options), options);
}

/** The equations that are tested and those that the model imposes are both the option `restrict`. */
export function equationsAtFault(
  message: string,
  fields: readonly Field[],
  textOf: (field: Field) => string,
): Field | undefined {
  const given = fields.filter((field) => field.option === 'restrict' && textOf(field) !== '');
  const culprit = /names (\S+),/.exec(message)?.[1];
  return given.find((field) => culprit !== undefined && textOf(field).includes(culprit)) ?? given[0];
}
