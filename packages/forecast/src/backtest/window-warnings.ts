import { LogvolError, type Fit, type Warning, type WarningCode } from '@logvol/core';
import type { Task } from './task';

/** The warnings of a fit that speak of the data or of the choice of model, and not of one estimate. */
const PASSED_ON: readonly WarningCode[] = [
  'looks-like-prices',
  'many-zeros',
  'small-sample',
  'unit-dependent',
];

/** Whether the forecast of a row needs that row's own value of a column. */
function isUnlagged({ sample }: Task, fit: Fit, row: number, column: string): boolean {
  const others = [...sample.x].filter(([name]) => name !== column);
  try {
    fit.next({
      date: sample.dates?.[row],
      x: Object.fromEntries(others.map(([name, values]) => [name, values[row]])),
    });
    return false;
  } catch (error) {
    if (error instanceof LogvolError) return error.code === 'missing-regressors';
    throw error;
  }
}

/** What the fit to the window before the index `row` says about the whole backtest. */
export function windowWarnings(task: Task, fit: Fit, row: number): Warning[] {
  const warnings = fit.warnings
    .filter(({ code }) => PASSED_ON.includes(code))
    .map(({ code, message }) => ({ code, message: `In the window up to row ${row}: ${message}` }));
  const unlagged = task.model.columns.filter((column) => isUnlagged(task, fit, row, column));
  if (unlagged.length === 0) return warnings;
  const message =
    `Each forecast uses its own row's value of ${unlagged.map((name) => `"${name}"`).join(' and ')}. Unless that is ` +
    `known beforehand, the backtest looks ahead and flatters the model. Lag it, as in ${unlagged[0]}@1.`;
  return [...warnings, { code: 'look-ahead', message }];
}
