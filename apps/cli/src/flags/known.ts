import { list, namedNumbers } from '@logvol/core/internal/options';
import type { Option } from 'commander';
import { under } from './described';
import { flag } from './flag';
import { processFlags } from './model';
import { systemFlags } from './multivariate';

/** The flags that give a model with known parameters, of one series or several. `loading` ends the help of --load. */
export const knownFlags = (loading = ''): Option[] => [
  ...under('Parameters', [
    flag(
      '--params <VALUES>',
      'such as omega=0,alpha1=0.1,beta1=0.8, with nu and skew for --dist. The terms follow from the names unless flags give them',
      namedNumbers,
    ),
    flag('--load <FILE>', `a saved model in place of --params${loading}`),
  ]),
  ...processFlags(),
  ...under('Several series (in --params: A.alpha1 for one series, A.alpha1[B], a, b, rho and rho[A:B])', [
    flag('--series <NAMES|COUNT>', 'such as A,B or 20 (default: those that --params names)', list),
    ...systemFlags().filter((option) => option.attributeName() !== 'composite'),
  ]),
];
