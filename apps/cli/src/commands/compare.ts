import { catalogue } from '@logvol/toolkit/internal';
import type { CommandSpec } from '../command';
import { holidaysFlag, readingFlags } from '../flags/data';
import { under } from '../flags/described';
import { modelsFlags } from '../flags/model';
import { outputFlags, reportFlag, tableFlag } from '../flags/output';
import { portfolioFlags } from '../flags/portfolio';
import { taskFlags } from '../flags/task';
import { sharingFlags } from '../flags/threads';

export const compare: CommandSpec = {
  name: 'compare',
  summary: catalogue.tasks.compare.summary,
  takesFile: 'several',
  flags: () => [
    ...taskFlags('compare'),
    ...sharingFlags('Comparison'),
    ...readingFlags('the series, or those of a portfolio as A,B or all'),
    holidaysFlag(),
    ...modelsFlags(`${catalogue.candidates.length} usual models`),
    ...portfolioFlags(),
    ...under('Output', [
      ...outputFlags("each observation's return, and each model's fitted and forecast sigma"),
      tableFlag(),
      reportFlag(),
    ]),
  ],
  examples: [
    'logvol compare example:eu-stocks --column DAX',
    'logvol compare example:dem-gbp --model garch,gjr:dist=t,log-garch:asymmetry=both --mean constant',
    'logvol compare prices.csv --horizon 10 --levels 0.01,0.025',
    'logvol compare prices.csv --window 1000 --refit 20 --output sigmas.csv',
    'logvol compare prices/*.csv --positions book.csv',
    'logvol compare example:dem-gbp --report compare.html',
  ],
  run: async (flags, files) => (await import('../actions/compare')).compare(flags, files),
};
