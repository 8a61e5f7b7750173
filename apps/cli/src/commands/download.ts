import { list, number, wholeNumber } from '@logvol/core/internal/options';
import { Option } from 'commander';
import type { CommandSpec } from '../command';
import { under } from '../flags/described';
import { flag } from '../flags/flag';

export const download: CommandSpec = {
  name: 'download',
  summary: "Save a publisher's exchange rates or power prices as CSV",
  takesFile: false,
  argument: ['<SOURCE>', 'ecb for euro exchange rates, or energinet for day-ahead power prices'],
  flags: () => [
    ...under('Data', [
      flag('--currency <CODES>', 'for ecb, such as USD,GBP', list),
      flag('--area <CODES>', 'for energinet, such as DK1,DK2', list),
      flag('--from <DATE>', 'the first day, as YYYY-MM-DD; energinet needs it'),
      flag('--to <DATE>', 'the last day (default: the latest)'),
    ]),
    ...under('Connection', [
      flag('--timeout <SECONDS>', 'the time allowed for each try (default: 120)', number),
      flag('--retries <COUNT>', 'further tries after a failure that may pass (default: 3)', wholeNumber),
      flag('--max-wait <SECONDS>', 'the longest wait before another try (default: 1800)', number),
      flag('--base-url <URL>', 'a mirror or proxy to ask in place of the publisher'),
    ]),
    ...under('Output', [
      new Option('--json', 'print one JSON object'),
      flag('--output <FILE>', 'the CSV file to write; - is standard output').makeOptionMandatory(),
    ]),
  ],
  examples: [
    'logvol download ecb --currency USD --from 2015 --output usd.csv',
    'logvol download energinet --area DK1,DK2 --from 2024-01-01 --output power.csv',
  ],
  run: async (flags, words) => (await import('../actions/download')).download(flags, words),
};
