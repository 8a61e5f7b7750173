import type { ModelDescriptor } from '@logvol/core';

/** Options that a linear regression has no use for. */
const UNUSED = [
  'garch',
  'garchLags',
  'ma',
  'dist',
  'method',
  'presample',
  'skip',
  'fix',
  'restrict',
  'bounds',
  'start',
];

/** The model that a search starts from, as help and pages offer it. */
export interface GeneralModel {
  /** With only the options that a search can use. */
  readonly model: ModelDescriptor;
  /** What a search sets itself. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Terms that give a first search something to choose from. */
  readonly example: Readonly<Record<string, unknown>>;
}

export function describeGeneral(model: ModelDescriptor): GeneralModel {
  const usable = Object.entries(model.options).filter(([name]) => !UNUSED.includes(name));
  return {
    // The example sets the ARCH lags, which take the place of the order.
    model: {
      ...model,
      options: { ...Object.fromEntries(usable), arch: { ...model.options.arch, advanced: true } },
    },
    options: { method: 'ols' },
    example: { archLags: [1, 2, 3, 4, 5], eqwma: [5, 20, 60] },
  };
}
