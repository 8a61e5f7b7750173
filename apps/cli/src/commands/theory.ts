import type { CommandSpec } from '../command';
import { flag } from '../flags/flag';
import { densityFlags, meanFlags, modelFlags, varianceFlags } from '../flags/model';
import { jsonFlag } from '../flags/output';
import { list, namedNumbers, wholeNumber } from '@logvol/toolkit/internal';
import { systemFlags } from '../flags/multivariate';

export const theory: CommandSpec = {
  name: 'theory',
  summary: 'Show the stationarity, moments and shock responses of a model with known parameters',
  takesFile: false,
  flags: () => ({
    Theory: [
      flag('--params <VALUES>', 'such as omega=0,alpha1=0.1,beta1=0.8', namedNumbers),
      flag('--load <FILE>', 'a saved model in place of --params'),
      ...densityFlags(
        'the law of the shocks: normal (default), t, ged or skew-t, with nu and skew in --params',
      ),
      flag('--lags <COUNT>', 'the number of autocorrelations (default: 25)', wholeNumber),
      flag('--seed <NUMBER>', 'for a Lyapunov exponent that is simulated (default: 1)', wholeNumber),
    ],
    'Model (found from the names in --params unless given)': modelFlags(),
    'Terms in the variance': varianceFlags(),
    'Terms in the mean': meanFlags(),
    'Several series (in --params: A.alpha1 for one series, A.alpha1[B], a, b, rho and rho[A:B])': [
      flag('--series <NAMES|COUNT>', 'such as A,B or 20 (default: those that --params names)', list),
      ...systemFlags(),
    ],
    Output: [jsonFlag()],
  }),
  examples: [
    'logvol theory --params omega=0.005,alpha1=0.05,beta1=0.9',
    'logvol theory --model gjr --dist t --params omega=0.05,alpha1=0.03,gamma1=0.1,beta1=0.88,nu=8',
    'logvol theory --series A,B --params "omega=0,alpha1=0.1,beta1=0.8,A.alpha1[B]=0.05"',
    'logvol theory --load model.json --json',
  ],
  run: async (flags) => (await import('../actions/theory')).theory(flags),
};
