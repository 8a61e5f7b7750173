import { catalogue } from '@logvol/toolkit/internal';
import type { CommandSpec } from '../command';
import { readingFlags } from '../flags/data';
import { under } from '../flags/described';
import { outputFlags, reportFlag } from '../flags/output';
import { taskFlags } from '../flags/task';

export const score: CommandSpec = {
  name: 'score',
  summary: catalogue.tasks.score.summary,
  takesFile: true,
  flags: () => [
    ...taskFlags('score'),
    // Forecasts cannot be thinned as prices can.
    ...readingFlags('the profits or returns that followed').filter((option) => option.name() !== 'every'),
    ...under('Output', [
      ...outputFlags("each observation's violation, loss and traffic light"),
      reportFlag(),
    ]),
  ],
  examples: [
    'logvol score desk.csv --column profit --var var99',
    'logvol score desk.csv --column profit --var var99,var975 --es none,es975 --levels 0.01,0.025',
    'logvol score desk.csv --column loss --losses --var var99 --lag 1 --report score.html',
    'logvol score forecasts.csv --column return --variance variance',
  ],
  run: async (flags, files) => (await import('../actions/score')).score(flags, files),
};
