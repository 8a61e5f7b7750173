import { Option } from 'commander';
import type { CommandSpec } from '../command';
import { flag } from '../flags/flag';
import { densityFlags, meanFlags, modelFlags, varianceFlags } from '../flags/model';
import { outputFlags } from '../flags/output';
import { list, namedNumbers, number, wholeNumber } from '@logvol/toolkit/internal';
import { systemFlags } from '../flags/multivariate';

export const simulate: CommandSpec = {
  name: 'simulate',
  summary: 'Draw returns from a model with known parameters, as CSV',
  takesFile: false,
  flags: () => ({
    Simulation: [
      flag('--params <VALUES>', 'such as omega=0,alpha1=0.1,beta1=0.8', namedNumbers),
      flag('--load <FILE>', 'a saved model in place of --params; the draws go on from its last row'),
      flag('--length <ROWS>', 'the number of returns (default: 1000)', wholeNumber),
      flag('--seed <NUMBER>', 'the same seed gives the same returns (default: 1)', wholeNumber),
      flag('--x-file <FILE>', 'the regressors that --params names, one row for each return'),
      ...densityFlags(
        'the law of the shocks: normal (default), t, ged or skew-t, with nu and skew in --params',
      ),
      flag('--zero-share <SHARE>', 'the chance that a return is seen as 0 (default: 0)', number),
    ],
    'Model (found from the names in --params unless given)': modelFlags(),
    'Terms in the variance': varianceFlags(),
    'Terms in the mean': meanFlags(),
    'Several series (in --params: A.alpha1 for one series, A.alpha1[B], a, b, rho and rho[A:B])': [
      flag('--series <NAMES|COUNT>', 'such as A,B or 20 (default: those that --params names)', list),
      ...systemFlags(),
    ],
    Output: [
      new Option('--sigma', 'add the true sigma, or psi for log-acd; fit then needs --column'),
      ...outputFlags('the returns'),
    ],
  }),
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
