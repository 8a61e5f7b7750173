import type { FitSummary } from '../summary/types';
import { table, wrap } from './layout';
import { fixed, pValue } from './numbers';

type Diagnostics = FitSummary['diagnostics'];

const level = 0.05;

const tests = [
  ['ljungBox', 'Ljung-Box on z', 'autocorrelation is left', 'no autocorrelation found'],
  ['ljungBoxSquared', 'Ljung-Box on z²', 'volatility still clusters', 'no clustering found'],
  ['archLm', 'ARCH-LM', 'volatility still clusters', 'no clustering found'],
  ['signBias', 'Sign bias', 'a shock’s sign or size still matters', 'no asymmetry found'],
  ['jarqueBera', 'Jarque-Bera', 'z is not normal', 'z looks normal'],
] as const;

/** For levels z² is x / ψ, and the tests on z itself say nothing about x. */
const ratioTests = [
  ['ljungBoxSquared', 'Ljung-Box', 'autocorrelation is left', 'no autocorrelation found'],
  ['archLm', 'LM on its lags', 'autocorrelation is left', 'no autocorrelation found'],
] as const;

export function diagnosticRows(diagnostics: Diagnostics, isLevels: boolean): string[][] {
  const rows = (isLevels ? ratioTests : tests).map(([key, name, rejected, passed]) => {
    const { statistic, pValue: p } = diagnostics[key];
    return [
      name,
      fixed(statistic, 2),
      pValue(p),
      p === null ? 'cannot be tested' : p < level ? rejected : passed,
    ];
  });
  return [['', 'statistic', 'p-value', 'at the 5% level'], ...rows];
}

/** The tests on the residuals, each with its reading, and then what they mean together. */
export function diagnosticLines(diagnostics: Diagnostics, isLevels: boolean): string[] {
  const reading = diagnosticVerdict(diagnostics, isLevels);
  return [...table(diagnosticRows(diagnostics, isLevels), 'lrrl'), ...(reading === '' ? [] : wrap(reading))];
}

/** A sentence if the tests find clustering that the model misses, and otherwise `null`. */
export function missedClustering(diagnostics: Diagnostics, isLevels: boolean): string | null {
  if (!ratioTests.some(([key]) => (diagnostics[key].pValue ?? 1) < level)) return null;
  return `The model misses some of the changes in ${isLevels ? 'the mean of x' : 'volatility'}: try more lags or other terms.`;
}

export function diagnosticVerdict(diagnostics: Diagnostics, isLevels: boolean): string {
  const missed = missedClustering(diagnostics, isLevels);
  if (isLevels) return missed ?? '';
  const rejects = (key: (typeof tests)[number][0]): boolean => (diagnostics[key].pValue ?? 1) < level;
  const untested = diagnostics.ljungBoxSquared.pValue === null && diagnostics.archLm.pValue === null;
  const sentences = [
    missed ??
      (untested
        ? 'These data cannot show whether the model follows the changes in volatility.'
        : 'The tests find no clustering of volatility that the model misses.'),
  ];
  if (rejects('signBias')) sentences.push('The response to falls and rises is not fully captured.');
  if (rejects('ljungBox')) sentences.push('The returns are partly predictable: try more terms in the mean.');
  if (rejects('jarqueBera')) sentences.push('The shocks are not normal, as is usual for returns.');
  return sentences.join(' ');
}
