import type { CommandSpec } from '../command';
import { readingFlags } from '../flags/data';
import { under } from '../flags/described';
import { outputFlags } from '../flags/output';

export const inspect: CommandSpec = {
  name: 'inspect',
  summary: 'Show how a file is understood, without fitting',
  takesFile: 'several',
  flags: () => [...readingFlags(), ...under('Output', outputFlags('the returns that a fit would see'))],
  examples: [
    'logvol inspect example:dem-gbp',
    'logvol inspect rates.csv --column USD --output returns.csv',
    'logvol inspect power.csv --column Price --where Area=DK1',
  ],
  run: async (flags, files) => (await import('../actions/inspect')).inspect(flags, files),
};
