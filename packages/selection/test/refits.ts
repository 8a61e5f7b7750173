import type { Fit, FitOptions } from '@logvol/core';
import { studentTail } from '@logvol/distributions';
import { diagnostics, waldTest } from '@logvol/inference';
import { logGarch, type LogGarchOptions } from '@logvol/loggarch';
import type { DeletionOutcome, TermSearch } from '../src';

export interface Refits {
  pValue(gone: readonly string[], term: string): number;
  outcome(gone: readonly string[]): DeletionOutcome;
  logLikelihood(gone: readonly string[]): number;
}

/** What a search should find, with a whole new fit for every subset. */
export function refits(
  options: LogGarchOptions,
  returns: Float64Array,
  data: FitOptions,
  { general, diagnostics: active }: TermSearch,
): Refits {
  const { terms, rows } = general ?? { terms: [], rows: 0 };
  const isMean = terms[0] === 'mu';
  const seen = new Map<string, Fit>();
  function fitWithout(gone: readonly string[]): Fit {
    const key = gone.toSorted().join();
    const drop = [options.drop ?? [], gone].flat();
    const fit = seen.get(key) ?? logGarch({ ...options, drop }).fit(returns, data);
    seen.set(key, fit);
    return fit;
  }
  const residuals = ({ mean }: Fit): Float64Array =>
    returns.map((value, t) => value - mean[t]).filter((u) => !Number.isNaN(u));
  return {
    pValue(gone, term) {
      const { params, standardErrors } = fitWithout(gone);
      const t = Math.abs(params[term] / (standardErrors[term] ?? NaN));
      return 2 * studentTail(t, rows - terms.length + gone.length);
    },
    outcome(gone) {
      const zeros = Object.fromEntries(gone.map((name) => [name, 0]));
      if (waldTest(fitWithout([]), zeros).pValue < 0.05) return 'encompassing';
      const fit = fitWithout(gone);
      const tests = diagnostics(isMean ? residuals(fit) : fit.z);
      return active.find((name) => (tests[name]?.pValue ?? 0) < 0.025) ?? 'deleted';
    },
    logLikelihood(gone) {
      if (!isMean) return fitWithout(gone).logLikelihood;
      const rss = residuals(fitWithout(gone)).reduce((sum, u) => sum + u * u, 0);
      return (-rows / 2) * (Math.log((2 * Math.PI * rss) / rows) + 1);
    },
  };
}
