import type { FitSummary } from '../types';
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

function testTable(
  diagnostics: Diagnostics,
  shown: readonly (typeof tests | typeof ratioTests)[number][],
): string[] {
  const rows = shown.map(([key, name, rejected, passed]) => {
    const { statistic, pValue: p } = diagnostics[key];
    return [
      name,
      fixed(statistic, 2),
      pValue(p),
      p === null ? 'cannot be tested' : p < level ? rejected : passed,
    ];
  });
  return table([['', 'statistic', 'p-value', 'at the 5% level'], ...rows], 'lrrl');
}

/** The tests on the standardised residuals, each with its reading, and then what they mean together. */
export function diagnosticLines(diagnostics: Diagnostics): string[] {
  return [...testTable(diagnostics, tests), ...wrap(verdict(diagnostics))];
}

/** The same for a model of levels. */
export function ratioDiagnosticLines(diagnostics: Diagnostics): string[] {
  const misses = ratioTests.some(([key]) => (diagnostics[key].pValue ?? 1) < level);
  const advice = misses
    ? ['The model misses some of the changes in the mean of x: try more lags or other terms.']
    : [];
  return [...testTable(diagnostics, ratioTests), ...advice];
}

function verdict(diagnostics: Diagnostics): string {
  const rejects = (key: (typeof tests)[number][0]): boolean => (diagnostics[key].pValue ?? 1) < level;
  const untested = diagnostics.ljungBoxSquared.pValue === null && diagnostics.archLm.pValue === null;
  const sentences = [
    rejects('ljungBoxSquared') || rejects('archLm')
      ? 'The model misses some of the changes in volatility: try more lags or other terms.'
      : untested
        ? 'These data cannot show whether the model follows the changes in volatility.'
        : 'The tests find no clustering of volatility that the model misses.',
  ];
  if (rejects('signBias')) sentences.push('The response to falls and rises is not fully captured.');
  if (rejects('ljungBox')) sentences.push('The returns are partly predictable: try more terms in the mean.');
  if (rejects('jarqueBera')) sentences.push('The shocks are not normal, as is usual for returns.');
  return sentences.join(' ');
}
