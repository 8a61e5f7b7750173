import { LogvolError } from '@logvol/core';
import { downloadEcb, downloadEnerginet, type EcbOptions, type EnerginetOptions } from '@logvol/toolkit';
import { printable } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { keptAnswer } from '../kept-answer';
import { planOutput, show } from '../output';
import { tell } from '../system/streams';

const publishers = {
  ecb: { load: downloadEcb, key: 'currency', dates: 'date' },
  energinet: { load: downloadEnerginet, key: 'area', dates: 'time' },
};

function publisherOf(source: string, flags: Flags): (typeof publishers)[keyof typeof publishers] {
  if (source !== 'ecb' && source !== 'energinet')
    throw new LogvolError('invalid-option', `There is no source "${source}". Give ecb or energinet.`);
  const publisher = publishers[source];
  for (const { key } of Object.values(publishers)) {
    if (key === publisher.key || flags[key] === undefined) continue;
    const message = `--${key} does not apply to ${source}. Give --${publisher.key}.`;
    throw new LogvolError('invalid-option', message, { option: key });
  }
  return publisher;
}

export async function download(flags: Flags, [source]: readonly string[]): Promise<ExitCode> {
  const output = planOutput(flags, []);
  const publisher = publisherOf(source, flags);
  const kept = keptAnswer(String(output.table));
  const { currency, area, from, to, timeout, retries, maxWait, baseUrl } = flags;
  const own = source === 'ecb' ? { currency } : { area, cache: kept };
  const { dates, series, unit, credit } = await publisher
    .load({
      ...({ ...own, from, to, timeout, retries, maxWait, baseUrl } as unknown as EcbOptions &
        EnerginetOptions),
      onRetry: ({ cause, seconds }) => tell(`Trying again in ${seconds} s: ${cause}.\n`),
    })
    .catch((error: unknown) => {
      if (kept.path)
        tell(`What was fetched is kept in ${printable(kept.path)}. The same command goes on from there.\n`);
      throw error;
    });

  const columns = series.map(({ name }) => name);
  const [first, last] = [dates[0], dates[dates.length - 1]];
  const result = { source, columns, unit, rows: dates.length, first, last, credit, warnings: [] };
  const text = `${columns.join(', ')} (${unit}), ${first} to ${last}\n${credit}\n`;
  await show(output, {
    result,
    text: () => text,
    columns: () => [{ name: publisher.dates, values: dates }, ...series],
  });
  kept.remove();
  if (output.table === '-') tell(text);
  return exitCode.success;
}
