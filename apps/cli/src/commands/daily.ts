import type { CommandSpec } from '../command';
import { formatFlags } from '../flags/data';
import { dailyFlags } from '../flags/daily';
import { outputFlags } from '../flags/output';

export const daily: CommandSpec = {
  name: 'daily',
  summary: 'Turn hourly or finer prices into base, peak and off-peak means by local day',
  takesFile: true,
  flags: () => ({
    Data: dailyFlags(),
    'File format (found from the file unless given)': formatFlags(),
    Output: outputFlags('the means'),
  }),
  examples: [
    'logvol daily hourly.csv --output daily.csv',
    'logvol daily power.csv --column Price --where Area=DK1 --peak 8-20',
    'logvol daily utc.csv --zone Europe/Copenhagen',
  ],
  run: async (flags, files) => (await import('../actions/daily')).daily(flags, files),
};
