import { dailyPrices, readTable, type DailySeries, type JobTable } from '@logvol/toolkit';
import { pick, type Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { seriesOptions } from '../flags/data';
import { planOutput, show } from '../output';
import { csvColumns, printable } from '@logvol/toolkit/internal';
import { readInput } from '../input/read-input';
import { tell } from '../system/streams';

export async function daily(flags: Flags, [file]: readonly string[]): Promise<ExitCode> {
  const { json, table: path } = planOutput(flags, [file]);
  const options = { ...seriesOptions(flags), ...pick(flags, { peak: true, zone: true }) };
  const { name, content } = await readInput(file);
  const input = await readTable(content, { name, ...options });
  const asked = flags.column as string | undefined;
  const column = asked === undefined || input.columns.includes(asked) ? asked : asked.split(/ *, */);
  const { dates, series, ...found } = await dailyPrices(input, { ...options, column });

  const table = tableOf(dates, series);
  const result = { ...found, days: dates.length, ...(path === undefined && { table }) };
  if (!json) {
    for (const { what, value, reason } of found.choices)
      tell(`${printable(`${what}: ${value} (${reason})`)}\n`);
  }
  await show(
    { json, table: path ?? (json ? undefined : '-') },
    { result, text: () => '', columns: () => csvColumns(table) },
  );
  return exitCode.success;
}

/** Six decimals, or seven digits for a series that stays below 1. */
function rounded(means: Float64Array): (number | null)[] {
  const small = !means.some((mean) => Math.abs(mean) >= 1);
  return Array.from(means, (mean) =>
    Number.isNaN(mean) ? null : Number(small ? mean.toPrecision(7) : mean.toFixed(6)),
  );
}

function tableOf(dates: readonly string[], series: readonly DailySeries[]): JobTable {
  const columns = series.flatMap((one) =>
    (['base', 'peak', 'offPeak'] as const).map(
      (part) => [series.length > 1 ? `${one.name}.${part}` : part, rounded(one[part])] as const,
    ),
  );
  return { date: dates, ...Object.fromEntries(columns) };
}
