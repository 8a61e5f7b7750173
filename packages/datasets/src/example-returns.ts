import { LogvolError } from '@logvol/core';
import { example } from './example';

function findColumn(name: string, columns: readonly string[], column: string | undefined): number {
  const fix = `Choose one of: ${columns.join(', ')}.`;
  if (column === undefined) {
    if (columns.length === 1) return 0;
    if (columns.includes('Close')) return columns.indexOf('Close');
    throw new LogvolError('ambiguous-column', `The example ${name} has several series. ${fix}`, {
      option: 'column',
    });
  }
  const index = columns.findIndex((header) => header.toLowerCase() === String(column).toLowerCase());
  if (index >= 0) return index;
  const message = `The example ${name} has no column ${JSON.stringify(column)}. ${fix}`;
  throw new LogvolError('unknown-column', message, { option: 'column' });
}

/** One series of an example as returns in percent; prices become 100 Δln P. With several series, name the column. */
export function exampleReturns(name: string, column?: string): Float64Array {
  const { csv, kind } = example(name);
  const [header, ...rows] = csv.trimEnd().split('\n');
  const names = header.split(',');
  const series = names.filter((own) => own !== 'Date');
  const index = names.indexOf(series[findColumn(name, series, column)]);
  const values = Float64Array.from(rows, (row) => Number(row.split(',')[index]));
  return kind === 'returns'
    ? values
    : values.subarray(1).map((price, t) => 100 * Math.log(price / values[t]));
}
