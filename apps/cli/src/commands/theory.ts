import { catalogue } from '@logvol/toolkit/internal';
import type { CommandSpec } from '../command';
import { under } from '../flags/described';
import { knownFlags } from '../flags/known';
import { jsonFlag } from '../flags/output';
import { taskFlags } from '../flags/task';

export const theory: CommandSpec = {
  name: 'theory',
  summary: catalogue.tasks.theory.summary,
  takesFile: false,
  flags: () => [...knownFlags(), ...taskFlags('theory'), ...under('Output', [jsonFlag()])],
  examples: [
    'logvol theory --params omega=0.005,alpha1=0.05,beta1=0.9',
    'logvol theory --model gjr --dist t --params omega=0.05,alpha1=0.03,gamma1=0.1,beta1=0.88,nu=8',
    'logvol theory --series A,B --params "omega=0,alpha1=0.1,beta1=0.8,A.alpha1[B]=0.05"',
    'logvol theory --load model.json --json',
  ],
  run: async (flags) => (await import('../actions/theory')).theory(flags),
};
