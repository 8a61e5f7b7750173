import type { Process, Warning } from '@logvol/core';

/** A warning if theory is applied to fits whose estimates do not rest on their density. */
export function densityWarnings(processes: readonly Process[]): Warning[] {
  const open = processes.filter((process) => 'shocks' in process && process.shocks === 'empirical');
  if (open.length === 0) return [];
  const laws = [...new Set(open.map(({ density }) => density.id))].join(' or ');
  const message =
    `These figures take z to be ${laws}, but the fit left the innovation distribution open, so the variance, kurtosis ` +
    'and autocorrelations can be far from those of the data. Read them as a guide only.';
  return [{ code: 'assumed-density', message }];
}
