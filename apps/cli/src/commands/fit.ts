import { catalogue } from '@logvol/toolkit/internal';
import type { CommandSpec } from '../command';
import { holidaysFlag, readingFlags } from '../flags/data';
import { under } from '../flags/described';
import { modelFlags } from '../flags/model';
import { pairsFlag, systemFlags } from '../flags/multivariate';
import { outputFlags, reportFlag, tableFlag } from '../flags/output';
import { loadFlags, saveFlags } from '../flags/saved';
import { severalFlags, taskFlags } from '../flags/task';

export const fit: CommandSpec = {
  name: 'fit',
  summary: catalogue.tasks.fit.summary,
  takesFile: 'several',
  flags: () => [
    ...taskFlags('fit'),
    ...readingFlags('the series, several as A,B, or all'),
    holidaysFlag(),
    ...modelFlags(),
    ...systemFlags(),
    ...severalFlags('fit'),
    pairsFlag(),
    ...under('Saved models', [...saveFlags(), ...loadFlags()]),
    ...under('Output', [
      ...outputFlags("each observation's return, mean, sigma, residual and z (for levels: x, psi and ratio)"),
      tableFlag(),
      reportFlag(),
    ]),
  ],
  examples: [
    'logvol fit example:eu-stocks --column DAX',
    'logvol fit prices.csv --from 2015-01-01 --asymmetry sign --output volatility.csv',
    'logvol fit power.csv --returns asinh --ar 1-3,7 --calendar day --eqwma 7',
    'logvol fit example:eu-stocks --column DAX --model gjr --dist t',
    'logvol fit example:dem-gbp --model garch --fix beta1=0.8 --bounds alpha1=:0.15',
    'logvol fit example:dem-gbp --model garch --restrict alpha1+beta1=1 --table latex',
    'logvol fit trades.csv --model log-acd --column duration --direction side --asymmetry sign',
    'logvol fit example:eu-stocks --column DAX,FTSE --feedback full',
    'logvol fit example:eu-stocks --column all --model garch --margin DAX=gjr:dist=t --correlation dcc',
    'logvol fit prices.csv --to 2023-12-31 --save model.json',
    'logvol fit prices.csv --load model.json --output later.csv',
    'logvol fit example:dem-gbp --json',
    'logvol fit example:eu-stocks --column DAX --report fit.html',
  ],
  run: async (flags, files) => (await import('../actions/fit')).fit(flags, files),
};
