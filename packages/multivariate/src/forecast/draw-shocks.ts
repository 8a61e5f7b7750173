import { LogvolError, type Fit } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import type { CorrelationStepper } from '@logvol/dcc';
import { jointDraw, normalInnovations, type InnovationDraw } from '../process/joint-draw';
import type { ShockDraw } from '../process/student';
import type { MultivariateFit } from '../types';
import type { Plan } from './plan';
import { inLevels } from './weights';

/** The uncorrelated residuals, a column for each series. */
export function residualColumns(fit: MultivariateFit): Float64Array[] {
  const shocks = fit.empiricalShocks;
  const columns = fit.names.map((name) => shocks[name]);
  if (columns[0].length > 0) return columns;
  const message = say`The fit has no complete residuals to draw on. Use its innovation distributions
      (${named('shocks', 'density')}).`;
  throw new LogvolError('too-short', message, { option: 'shocks' });
}

/** Writes one row of the residuals into z, with the coming row's correlation. */
export function correlateRow(
  columns: readonly Float64Array[],
  row: number,
  correlation: CorrelationStepper,
  z: Float64Array,
): void {
  for (let i = 0; i < z.length; i++) z[i] = columns[i][row];
  correlation.correlate(z);
}

export function shockDraw(fit: MultivariateFit, shocks: Plan['shocks']): ShockDraw {
  const { names, equations } = fit;
  if (shocks === 'density')
    return jointDraw(
      names.map((name) => equations[name].density),
      names,
      inLevels(fit),
      fit.correlation.params.nu,
    );
  const columns = residualColumns(fit);
  return (random, correlation, z) => correlateRow(columns, random.integer(columns[0].length), correlation, z);
}

/** z ↦ the innovation that came with the nearest of a margin's own residuals. */
function pairedWith({ empiricalShocks, empiricalInnovations }: Fit): (z: number) => number {
  const order = Array.from(empiricalShocks.keys()).sort((a, b) => empiricalShocks[a] - empiricalShocks[b]);
  return (z) => {
    let [low, high] = [0, order.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (2 * z > empiricalShocks[order[middle]] + empiricalShocks[order[middle + 1]]) low = middle + 1;
      else high = middle;
    }
    return empiricalInnovations?.[order[low]] ?? NaN;
  };
}

/**
 * The innovations of the margins' observed series, or `null` if none has one. Under a constant correlation a drawn
 * residual is one of the margin's own, and gets its pair. A dynamic one moves it, and it gets that of the nearest.
 */
export function innovationDraw(
  { names, equations }: MultivariateFit,
  shocks: Plan['shocks'],
): InnovationDraw | null {
  const margins = names.map((name) => equations[name]);
  const normal = normalInnovations(margins, names);
  if (normal === null || shocks === 'density') return normal;
  const pairs = margins.map((margin) => margin.empiricalInnovations && pairedWith(margin));
  return (_, z, u) => {
    for (let i = 0; i < u.length; i++) u[i] = pairs[i]?.(z[i]) ?? NaN;
    return u;
  };
}
