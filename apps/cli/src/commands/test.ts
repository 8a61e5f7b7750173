import { catalogue } from '@logvol/toolkit/internal';
import type { CommandSpec } from '../command';
import { holidaysFlag, readingFlags } from '../flags/data';
import { describedFlags, under } from '../flags/described';
import { modelFlags, modelSpec } from '../flags/model';
import { jsonFlag, reportFlag, tableFlag } from '../flags/output';
import { taskOptions } from '../flags/task';

export const test: CommandSpec = {
  name: 'test',
  summary: catalogue.tasks.test.summary,
  takesFile: true,
  flags: () => [
    ...describedFlags(taskOptions('test'), { against: modelSpec }),
    ...readingFlags(),
    holidaysFlag(),
    // Here --restrict is tested. A model imposes restrictions through its spec.
    ...modelFlags().filter((option) => option.name() !== 'restrict'),
    ...under('Output', [jsonFlag(), tableFlag(), reportFlag()]),
  ],
  examples: [
    'logvol test example:eu-stocks --column DAX',
    'logvol test example:dem-gbp --model garch --restrict alpha1+beta1=1',
    'logvol test example:eu-stocks --column FTSE --model garch --against gjr',
    'logvol test example:dem-gbp --model egarch --table latex',
    'logvol test example:dem-gbp --report tests.html',
  ],
  run: async (flags, files) => (await import('../actions/test')).test(flags, files),
};
