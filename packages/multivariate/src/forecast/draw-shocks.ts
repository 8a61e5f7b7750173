import { LogvolError } from '@logvol/core';
import type { CorrelationStepper } from '@logvol/dcc';
import type { Random } from '@logvol/distributions';
import { jointDraw } from '../process/joint-draw';
import type { MultivariateFit } from '../types';
import type { Plan } from './plan';
import { inLevels } from './weights';

/** Writes one row of correlated shocks into z. */
type Draw = (random: Random, correlation: CorrelationStepper, z: Float64Array) => void;

/** The uncorrelated residuals, a column for each series. */
export function residualColumns(fit: MultivariateFit): Float64Array[] {
  const shocks = fit.empiricalShocks;
  const columns = fit.names.map((name) => shocks[name]);
  if (columns[0].length > 0) return columns;
  const message =
    'The fit has no complete rows of residuals to draw on. Use its densities (--shocks density).';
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

export function shockDraw(fit: MultivariateFit, shocks: Plan['shocks']): Draw {
  const { names, equations } = fit;
  if (shocks === 'density')
    return jointDraw(
      names.map((name) => equations[name].density),
      names,
      inLevels(fit),
    );
  const columns = residualColumns(fit);
  return (random, correlation, z) => correlateRow(columns, random.integer(columns[0].length), correlation, z);
}
