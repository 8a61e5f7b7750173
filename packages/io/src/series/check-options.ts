import { LogvolError } from '@logvol/core';
import { quote } from '../phrases';
import type { SeriesOptions } from '../types';

const allowed = {
  as: ['prices', 'returns', 'levels'],
  returns: ['log', 'simple', 'diff', 'asinh'],
  every: ['day', 'week', 'month'],
  dateOrder: ['dmy', 'mdy', 'ymd'],
  decimal: ['.', ','],
};

export function checkOptions(options: SeriesOptions): void {
  for (const option of Object.keys(allowed) as (keyof typeof allowed)[]) {
    const value = options[option];
    if (value === undefined || allowed[option].includes(value)) continue;
    const flag = option === 'dateOrder' ? 'date-order' : option;
    const message = `--${flag} takes ${allowed[option].map(quote).join(' or ')}, not ${quote(String(value))}.`;
    throw new LogvolError('invalid-option', message, { option });
  }
  if (options.returns !== undefined && options.as !== undefined && options.as !== 'prices') {
    const message = `--returns applies to prices, but --as ${options.as} uses the column as it is. Leave one of them out.`;
    throw new LogvolError('invalid-option', message, { option: 'returns' });
  }
}
