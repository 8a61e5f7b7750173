import { catalogue } from '@logvol/toolkit/internal';
import type { CommandSpec } from '../command';
import { holidaysFlag, readingFlags } from '../flags/data';
import { under } from '../flags/described';
import { modelFlag, modelOptionFlags } from '../flags/model';
import { systemFlags } from '../flags/multivariate';
import { outputFlags, reportFlag, tableFlag } from '../flags/output';
import { saveFlags } from '../flags/saved';
import { severalFlags, taskFlags } from '../flags/task';

export const select: CommandSpec = {
  name: 'select',
  summary: catalogue.tasks.select.summary,
  takesFile: 'several',
  flags: () => [
    ...taskFlags('select'),
    ...readingFlags('the series, several as A,B, or all'),
    holidaysFlag(),
    modelFlag().hideHelp(),
    ...modelOptionFlags([catalogue.general.model]),
    ...systemFlags(),
    ...severalFlags('select'),
    ...under('Saved models', saveFlags()),
    ...under('Output', [
      ...outputFlags("the selected fit's return, mean, sigma, residual and z"),
      tableFlag(),
      reportFlag(),
    ]),
  ],
  examples: [
    'logvol select example:eu-stocks --column DAX --ar 1-5 --arch 10 --eqwma 5,20,60',
    'logvol select power.csv --returns asinh --ar 1-14 --arch-lags 1-7,14 --calendar day,month --keep alpha1',
    'logvol select example:eu-stocks --column DAX,FTSE --ar 1 --cross-ar 1 --arch 5 --eqwma 20 --feedback arch',
    'logvol select example:dem-gbp --arch 10 --asymmetry both --diagnostics none --save model.json',
    'logvol select example:dem-gbp --arch 10 --report select.html',
  ],
  run: async (flags, files) => (await import('../actions/select')).select(flags, files),
};
