import { LogvolError } from '@logvol/core';
import { downloadEcb, downloadEnerginet, type EcbOptions, type EnerginetOptions } from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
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
  const { dates, series, unit, credit } = await publisher.load({
    ...(flags as unknown as EcbOptions & EnerginetOptions),
    onRetry: ({ cause, seconds }) => tell(`Trying again in ${seconds} s: ${cause}.\n`),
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
  if (output.table === '-') tell(text);
  return exitCode.success;
}
