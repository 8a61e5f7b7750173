import { LogvolError } from '@logvol/core';
import {
  dailyPrices,
  dailyRealized,
  readTable,
  type DailySeries,
  type JobTable,
  type RealizedSeries,
} from '@logvol/toolkit';
import { pick, type Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { seriesOptions } from '../flags/data';
import { planOutput, showTable } from '../output';
import { printable } from '@logvol/toolkit/internal';
import { readInput } from '../input/read-input';
import { tell } from '../system/streams';

export async function daily(flags: Flags, [file]: readonly string[]): Promise<ExitCode> {
  if (flags.realized && flags.peak !== undefined) {
    const message = '--peak applies to the means, and --realized covers whole days. Leave one of them out.';
    throw new LogvolError('invalid-option', message, { option: 'peak' });
  }
  const output = planOutput(flags, [file]);
  const options = { ...seriesOptions(flags), ...pick(flags, { peak: true }) };
  const { name, content } = await readInput(file);
  const input = await readTable(content, { name, ...options });
  const asked = flags.column as string | undefined;
  const column = asked === undefined || input.columns.includes(asked) ? asked : asked.split(/ *, */);
  const { dates, series, ...found } = await (flags.realized ? dailyRealized : dailyPrices)(input, {
    ...options,
    column,
  });

  const summary = { ...found, days: dates.length };
  if (!output.json) {
    for (const { what, value, reason } of found.choices)
      tell(`${printable(`${what}: ${value} (${reason})`)}\n`);
  }
  await showTable(output, summary, tableOf(dates, series));
  return exitCode.success;
}

/** Six decimals, or seven digits for a series that stays below 1. */
function rounded(means: Float64Array): (number | null)[] {
  const small = !means.some((mean) => Math.abs(mean) >= 1);
  return Array.from(means, (mean) =>
    Number.isNaN(mean) ? null : Number(small ? mean.toPrecision(7) : mean.toFixed(6)),
  );
}

type Column = (number | null)[];

const precise = (values: Float64Array, digits: number): Column =>
  Array.from(values, (value) => (Number.isNaN(value) ? null : Number(value.toPrecision(digits))));

function figuresOf(one: DailySeries | RealizedSeries): Record<string, Column> {
  return 'base' in one
    ? { base: rounded(one.base), peak: rounded(one.peak), offPeak: rounded(one.offPeak) }
    : { close: precise(one.close, 17), realizedVariance: precise(one.realizedVariance, 12) };
}

function tableOf(dates: readonly string[], series: readonly (DailySeries | RealizedSeries)[]): JobTable {
  const columns = series.flatMap((one) =>
    Object.entries(figuresOf(one)).map(
      ([part, values]) => [series.length > 1 ? `${one.name}.${part}` : part, values] as const,
    ),
  );
  return { date: dates, ...Object.fromEntries(columns) };
}
