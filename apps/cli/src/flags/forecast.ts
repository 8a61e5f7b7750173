import type { Option } from 'commander';
import { flag } from './flag';
import { numbers, oneOf, wholeNumber } from '@logvol/toolkit/internal';

export const forecastFlags = (): Option[] => [
  flag('--horizon <ROWS>', 'how far ahead (default: 10)', wholeNumber),
  flag('--levels <LIST>', 'tail probabilities of the risk figures (default: 0.01,0.05)', numbers),
  flag('--bands <LIST>', 'probabilities of the quantile bands (default: 0.05,0.5,0.95)', numbers),
  flag(
    '--shocks <LAW>',
    "empirical (the fit's residuals) or density (default: as the model was estimated)",
    oneOf('empirical', 'density'),
  ),
  flag('--simulations <PATHS>', 'the number of simulated paths (default: 20000)', wholeNumber),
  flag('--seed <NUMBER>', 'the same seed gives the same figures (default: 1)', wholeNumber),
  flag('--future <FILE>', 'the regressors and dates of the rows ahead, one row for each step'),
];
