import { LogvolError } from '@logvol/core';
import { invalidOption } from '@logvol/core/internal/options';
import type { Order } from './order';
import type { CorrelationFitOptions, FirstStep } from './types';

/** The margins in sorted order: one for each series, over the same rows, or none at all. */
export function readMargins(
  given: CorrelationFitOptions['margins'],
  order: Order,
  rows: number,
): FirstStep[] {
  if (given === undefined) return [];
  const margins = new Map(Object.entries(given ?? {}));
  const stray = [...margins.keys()].find((name) => !order.names.includes(name));
  if (stray !== undefined)
    throw invalidOption('margins', `has "${stray}", which is not a series. Leave it out.`);
  return order.sorted.map((name) => {
    const margin = margins.get(name);
    if (typeof margin?.fit?.filter !== 'function')
      throw invalidOption('margins', `needs { fit, data } for "${name}".`);
    const { length } = margin.fit.returns;
    if (length === rows) return margin;
    const message = `The margin of "${name}" covers ${length} observations, and its residuals ${rows}. Give the fit that they came from.`;
    throw new LogvolError('misaligned', message, { option: 'margins' });
  });
}
