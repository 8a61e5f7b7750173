import { mapNamed, option } from '@logvol/core/internal/options';
import { selectOptions } from '@logvol/selection/internal';

const shown = { group: 'Selection', advanced: true };

/** How a backtest selects its model's terms. The search's own options apply only with `select`. */
export const selectionOptions = {
  select: option.choice(
    { first: 'On the first window', each: 'At each refit' },
    {
      ...shown,
      label: 'Select the terms',
      help: 'select among the terms of a log-ARCH-X model, on the first window or anew at each refit',
      placeholder: 'WHEN',
    },
  ),
  ...(mapNamed<{ readonly default?: string | number | readonly string[] }, object>(selectOptions, (own) => ({
    ...own,
    ...shown,
    default: undefined,
    implied: own.default?.toString(),
  })) as typeof selectOptions),
};
