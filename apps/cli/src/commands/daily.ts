import { Option } from 'commander';
import type { CommandSpec } from '../command';
import { readingFlags } from '../flags/data';
import { under } from '../flags/described';
import { flag } from '../flags/flag';
import { outputFlags } from '../flags/output';

/** Prices are averaged as they are. */
const OF_RETURNS = ['as', 'returns', 'every'];

export const daily: CommandSpec = {
  name: 'daily',
  summary:
    'Turn hourly or finer prices into base, peak and off-peak means, or realised variances, by local day',
  takesFile: true,
  flags: () => [
    ...under('Days', [
      flag('--peak <HOURS>', 'the peak hours (default: 8-22, which is 08:00 to 22:00)'),
      new Option(
        '--realized',
        "in place of the means, each day's close and realised variance, for --measure",
      ),
    ]),
    ...readingFlags('the prices, or several as A,B').filter((option) => !OF_RETURNS.includes(option.name())),
    ...under('Output', outputFlags('the days')),
  ],
  examples: [
    'logvol daily hourly.csv --output daily.csv',
    'logvol daily power.csv --column Price --where Area=DK1 --peak 8-20',
    'logvol daily utc.csv --zone Europe/Copenhagen',
    'logvol daily hourly.csv --realized --output daily.csv',
  ],
  run: async (flags, files) => (await import('../actions/daily')).daily(flags, files),
};
