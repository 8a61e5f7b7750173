import { Option } from 'commander';
import { pick, type Flags } from '../command';
import { flag } from './flag';
import {
  lags,
  list,
  namedNumbers,
  namedRanges,
  number,
  numbers,
  wholeNumber,
} from '@logvol/toolkit/internal';

export const modelFlags = (): Option[] => [
  flag(
    '--model <NAME>',
    'log-garch (default), garch, gjr, egarch, gumbel-garch, or log-acd for durations and volumes',
  ),
  flag('--arch <P>', 'the number of past shocks, alpha1 to alphaP', wholeNumber),
  flag('--garch <Q>', 'the number of past variances, beta1 to betaQ', wholeNumber),
  flag('--arch-lags <LAGS>', 'chosen lags in place of --arch, such as 1-7,14', lags),
  flag('--garch-lags <LAGS>', 'chosen lags in place of --garch', lags),
  flag('--asymmetry <KIND>', 'how falls differ from rises: none (default), sign, slope or both'),
  flag('--asymmetry-lags <LAGS>', 'the lags of the asymmetry (default: the ARCH lags)', lags),
  flag('--power <D>', 'write the equation in the d-th power of sigma (default: 2)', number),
  flag('--direction <COLUMN>', 'for log-acd: the column of 1 and -1 that an asymmetry needs'),
];

export const varianceFlags = (): Option[] => [
  flag('--eqwma <WINDOWS>', 'log mean squares of the last K shocks, such as 5,20', lags),
  flag('--calendar <KINDS>', 'dummies for day, month or day,month', list),
  flag('--threshold <SIZES>', 'dummies for a past return beyond each size, down and up', numbers),
  flag('--threshold-lags <LAGS>', 'the lags of those returns (default: 1)', lags),
];

export const meanFlags = (): Option[] => [
  flag('--mean <KIND>', 'zero (default) or constant; any term below brings a constant'),
  flag('--ar <LAGS>', 'past returns at these lags: 2 is lag 2 alone, 1-2 is both', lags),
  flag('--ma <LAGS>', 'past shocks at these lags', lags),
  flag('--mean-eqwma <WINDOWS>', 'as --eqwma: volatility in the mean', lags),
  flag('--mean-calendar <KINDS>', 'as --calendar', list),
  flag('--mean-threshold <SIZES>', 'as --threshold', numbers),
  flag('--mean-threshold-lags <LAGS>', 'as --threshold-lags', lags),
];

export const regressorFlags = (): Option[] => [
  flag('--x <COLUMNS>', 'columns in the variance; Volume@1 is Volume a row earlier', list),
  flag('--mean-x <COLUMNS>', 'columns in the mean', list),
];

export const densityFlags = (
  help = 'the law of the shocks: normal (default), t, ged or skew-t',
): Option[] => [flag('--dist <NAME>', help)];

export const estimationFlags = (): Option[] => [
  flag(
    '--method <NAME>',
    'log-garch and log-acd: arma (default), ols (implies --garch 0) or qml; the others: ml (default), ols for ARCH, or yule-walker for gumbel-garch',
  ),
  flag(
    '--zeros <POLICY>',
    'log-garch: missing (default), min or, by qml, indicator; the GARCH family: keep (default) or missing',
  ),
  flag('--presample <KIND>', 'for qml, the values before the sample: mean (default) or first5'),
  flag('--skip <ROWS>', 'leave the first rows out of the likelihood (default: 0)', wholeNumber),
  flag('--covariance <KIND>', 'standard errors: sandwich (default), hessian, opg, hac or, by qml, kurtosis'),
  new Option('--invertible', 'for egarch: impose the sufficient condition for invertibility'),
  flag('--drop <NAMES>', 'log-garch: leave these terms out, on the same rows, such as alpha2,day[Tue]', list),
  flag('--fix <VALUES>', 'hold parameters at these values, such as beta1=0.9', namedNumbers),
  flag('--bounds <RANGES>', 'such as beta1=0:0.95,alpha1=0: (an empty end is open)', namedRanges),
  flag('--start <VALUES>', 'where the search starts, such as alpha1=0.05,beta1=0.9', namedNumbers),
];

/** The model and its options as a job names them. Only what the user typed is passed on, for the model to check. */
export function chosenModel(flags: Flags): { model: string | undefined; options: Flags } {
  const groups = [modelFlags, varianceFlags, meanFlags, regressorFlags, densityFlags, estimationFlags];
  const { model, ...options } = pick(
    flags,
    groups.flatMap((group) => group()),
  );
  return { model: model as string | undefined, options };
}
