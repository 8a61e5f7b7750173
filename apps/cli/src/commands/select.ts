import type { Option } from 'commander';
import type { CommandSpec } from '../command';
import { dataFlags, formatFlags } from '../flags/data';
import { flag } from '../flags/flag';
import { estimationFlags, meanFlags, modelFlags, regressorFlags, varianceFlags } from '../flags/model';
import { outputFlags, reportFlag } from '../flags/output';
import { list, number, oneOf } from '@logvol/toolkit/internal';
import { saveFlags } from '../flags/saved';
import { multivariateFlags } from '../flags/multivariate';

/** Flags of other models and methods are still parsed, so that the library can say why they do not apply. */
function hiding(flags: Option[], ...names: string[]): Option[] {
  return flags.map((option) => option.hideHelp(names.includes(option.name())));
}

export const select: CommandSpec = {
  name: 'select',
  summary: 'Search a general log-ARCH-X model for the terms that matter',
  takesFile: true,
  flags: () => ({
    Search: [
      flag('--keep <NAMES>', 'terms that stay whatever their p-value, such as alpha1,day[Sat]', list),
      flag('--level <P>', 'the level of the t tests and the encompassing test (default: 0.05)', number),
      flag(
        '--diagnostics <KIND>',
        'ljung-box (default: on z and z², at 2.5%) or none',
        oneOf('ljung-box', 'none'),
      ),
    ],
    Data: dataFlags(),
    'Terms in the variance': [
      ...hiding(modelFlags(), 'model', 'garch', 'garch-lags', 'direction'),
      ...varianceFlags(),
    ],
    'Terms in the mean': hiding(meanFlags(), 'ma'),
    Regressors: regressorFlags(),
    'Estimation (always by ols)': hiding(
      estimationFlags(),
      'method',
      'presample',
      'skip',
      'invertible',
      'fix',
      'bounds',
      'start',
    ),
    'Several series (--column A,B)': multivariateFlags(),
    'Saved models': saveFlags(),
    'File format (found from the file unless given)': formatFlags(),
    Output: [...outputFlags("the selected fit's return, mean, sigma, residual and z"), reportFlag()],
  }),
  examples: [
    'logvol select example:eu-stocks --column DAX --ar 1-5 --arch 10 --eqwma 5,20,60',
    'logvol select power.csv --returns asinh --ar 1-14 --arch-lags 1-7,14 --calendar day,month --keep alpha1',
    'logvol select example:eu-stocks --column DAX,FTSE --ar 1 --cross-ar 1 --arch 5 --eqwma 20 --feedback arch',
    'logvol select example:dem-gbp --arch 10 --asymmetry both --diagnostics none --save model.json',
    'logvol select example:dem-gbp --arch 10 --report select.html',
  ],
  run: async (flags, files) => (await import('../actions/select')).select(flags, files),
};
