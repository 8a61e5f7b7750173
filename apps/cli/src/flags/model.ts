import type { Option } from 'commander';
import { pick, type Flags } from '../command';
import { flag } from './flag';
import { lags, list, number, numbers, wholeNumber } from './parsers';

export const modelFlags = (): Option[] => [
  flag('--model <NAME>', 'log-garch (default)'),
  flag('--arch <P>', 'the number of past shocks, alpha1 to alphaP', wholeNumber),
  flag('--garch <Q>', 'the number of past variances, beta1 to betaQ', wholeNumber),
  flag('--arch-lags <LAGS>', 'chosen lags in place of --arch, such as 1-7,14', lags),
  flag('--garch-lags <LAGS>', 'chosen lags in place of --garch', lags),
  flag('--asymmetry <KIND>', 'how falls differ from rises: none (default), sign, slope or both'),
  flag('--asymmetry-lags <LAGS>', 'the lags of the asymmetry (default: the ARCH lags)', lags),
  flag('--power <D>', 'write the equation in the d-th power of sigma (default: 2)', number),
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

export const densityFlags = (): Option[] => [
  flag('--dist <NAME>', 'the law of the shocks: normal (default), or t or ged with nu in --params'),
];

export const estimationFlags = (): Option[] => [
  flag('--method <NAME>', 'arma (default): least squares on the log squared returns'),
  flag('--zeros <POLICY>', 'a zero return is missing (default), or min: the smallest other size'),
  flag('--covariance <KIND>', 'standard errors: sandwich (default), hessian, opg or hac'),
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
