import type { Model } from '@logvol/core';
import type { Presample } from '../types';

/** How a model starts its recursion. Unless it has an option for that, it starts from means of the sample. */
export function presampleOf({ options, descriptor, criterion, series }: Model): Presample {
  const [square, variance] = series === 'levels' ? ['x', 'ψ'] : ['ε²', 'σ²'];
  const { presample, method } = options as { presample?: string; method?: string };
  const rule = presample ?? (method === 'ols' ? 'none' : 'mean');
  const means =
    descriptor?.options.presample === undefined
      ? 'what the equation reads before the sample is set from the sample’s own averages'
      : criterion?.kind === 'log-least-squares'
        ? `before the sample, ln ${square} is its mean over the sample`
        : `before the sample, ${variance} is the mean of ${square} over the sample`;
  const texts: Readonly<Record<string, string>> = {
    none: 'the first observations only feed the lags',
    mean: means,
    first5: `the first ${variance} ${series === 'levels' ? 'comes from' : 'is the variance of'} the first five observations`,
    first: 'the recursion starts at the first observation',
  };
  return { rule, description: texts[rule] ?? descriptor?.options.presample?.choices?.[rule] ?? rule };
}
