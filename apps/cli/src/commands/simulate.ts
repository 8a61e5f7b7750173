import { catalogue } from '@logvol/toolkit/internal';
import { Option } from 'commander';
import type { CommandSpec } from '../command';
import { under } from '../flags/described';
import { flag } from '../flags/flag';
import { knownFlags } from '../flags/known';
import { outputFlags } from '../flags/output';
import { taskFlags } from '../flags/task';

export const simulate: CommandSpec = {
  name: 'simulate',
  summary: catalogue.tasks.simulate.summary,
  takesFile: false,
  flags: () => [
    ...knownFlags('; the draws go on from its last observation'),
    ...taskFlags('simulate'),
    ...under('Simulation', [
      flag('--x-file <FILE>', 'the exogenous regressors that --params names, one row for each return'),
    ]),
    ...under('Output', [
      new Option('--sigma', 'add the true sigma, or psi for levels; fit then needs --column'),
      ...outputFlags('the returns'),
    ]),
  ],
  examples: [
    'logvol simulate --params omega=0,alpha1=0.1,beta1=0.8 --length 5000 | logvol fit -',
    'logvol simulate --params omega=0,alpha1=0.05,beta1=0.9,nu=5 --dist t --seed 7 --output returns.csv',
    'logvol simulate --params omega=0,alpha1=0.1,beta1=0.8,sign1=0.1 --zero-share 0.2 --sigma',
    'logvol simulate --model gjr --params omega=0.05,alpha1=0.03,gamma1=0.1,beta1=0.88',
    'logvol simulate --series A,B --params "omega=0,alpha1=0.1,beta1=0.8,A.alpha1[B]=0.05,rho=0.5,a=0.03,b=0.95"',
    'logvol simulate --load model.json --length 250',
  ],
  run: async (flags) => (await import('../actions/simulate')).simulate(flags),
};
