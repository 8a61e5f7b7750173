import type { Process, Warning } from '@logvol/core';

/** A warning if theory is applied to a fit whose estimates do not rest on its density. */
export function densityWarnings(process: Process): Warning[] {
  if (!('shocks' in process && process.shocks === 'empirical')) return [];
  const message =
    `These figures take z to be ${process.density.id}, but the fit left the law of z open, so the variance, kurtosis ` +
    'and autocorrelations can be far from those of the data. Read them as a guide only.';
  return [{ code: 'assumed-density', message }];
}
