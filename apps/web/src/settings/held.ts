// A selected, compared or saved model, as the values of controls.
import type { OptionDescriptors } from '@logvol/core';
import { printValue } from '@logvol/core/internal/options';
import { catalogue } from '@logvol/toolkit/internal';
import type { FoundModel } from '../worker/types';
import type { Field, Value, Values } from './field';
import { modelNamed, optionFields } from './model-fields';
import { systemFields } from './task-fields';

function valuesOf(
  fields: readonly Field[],
  descriptors: OptionDescriptors,
  given: Readonly<Record<string, unknown>>,
): Values {
  const entries = fields.map(({ id, option = id, many, initial }): [string, Value] => {
    const [value, descriptor] = [given[option], descriptors[option]];
    if (many) return [id, (value ?? []) as string[]];
    const isUsual = value === descriptor.default && initial === undefined;
    return [id, isUsual ? '' : printValue(value, descriptor)];
  });
  return Object.fromEntries(entries);
}

/** Every control of the model gets a value, so that none keeps an earlier one. */
export function valuesOfModel({ choice, names }: FoundModel): Values {
  const { model, options = {} } = choice;
  return {
    model,
    ...valuesOf(optionFields({ tab: 'Fit', values: { model } }), modelNamed(model).options, options),
    ...(names && valuesOf(systemFields, catalogue.system, choice)),
  };
}

/** How a saved model's series were read. */
export function readingValues(held: FoundModel | undefined): Values {
  if (!held?.saved) return {};
  const { name, kind, transform, every, where = {} } = held.saved.series;
  const [column = name ?? '', ...others] = held.names ?? [];
  const [[filter, value] = ['', '']] = Object.entries(where);
  return {
    column,
    others,
    as: kind ?? '',
    returns: transform ?? '',
    every: every ?? '',
    filter,
    zone: held.saved.series.fromUtc ? held.saved.zone : '',
    where: value,
  };
}
