import { LogvolError, type Warning, type WarningCode } from '@logvol/core';
import { dataWarnings } from '@logvol/core/internal/checks';
import { listed, named, placeOf, say, shifted } from '@logvol/core/internal/options';
import { outlierWarning, largestShock } from './outliers';
import type { WindowNotes, WindowWarning } from './segments';
import { rowData, type Fitted } from './subject';
import { windowStart, type Task } from './task';
import type { BacktestRows } from './types';

/** These speak of one estimate. Some windows of any series earn them, so they count only if most windows do. */
const COMMON: readonly WarningCode[] = ['nonstationary', 'weak-identification', 'poor-fit'];

/** Whether the forecast from an origin needs values of a column that come after it. */
function isUnlagged({ subject, horizon }: Task, fit: Fitted, row: number, column: string): boolean {
  const others = rowData(subject.sample, row, row + horizon, [column]);
  try {
    fit.stepper({ ...others, state: fit.state, length: horizon });
    return false;
  } catch (error) {
    if (error instanceof LogvolError) return error.code === 'missing-regressors';
    throw error;
  }
}

function lookAhead(task: Task, fit: Fitted, row: number): Warning[] {
  const known = listed(task.known).map((column) => column.toLowerCase());
  const unlagged = task.subject.columns.filter(
    (column) => !known.includes(column.toLowerCase()) && isUnlagged(task, fit, row, column),
  );
  if (unlagged.length === 0) return [];
  const message = say`Each forecast uses ${task.horizon === 1 ? 'the same period’s value' : 'values within its horizon'} of ${unlagged.map((name) => `"${name}"`).join(' and ')}. Unless that is
    known beforehand, the backtest looks ahead and flatters the model. Lag it, as in ${unlagged[0]}@${task.horizon}, or name it in ${named('known')}.`;
  return [{ code: 'look-ahead', ...message }];
}

/** Counts the warnings of a segment's windows by their code, and keeps the first of each, with its places in the whole series. */
export class WindowTally implements WindowNotes {
  readonly warnings: WindowWarning[] = [];
  /** The indices of the returns that ruled a window. */
  readonly outliers: number[] = [];
  checked = 0;
  private readonly task: Task;

  constructor(task: Task) {
    this.task = task;
  }

  /** Takes the fit to the window before the index `row`. */
  add(fit: Fitted, row: number): void {
    const { task, warnings, outliers } = this;
    // A backtest has no standard errors for a bound to spoil.
    const own = fit.warnings.filter(({ code }) => code !== 'boundary');
    const found = [...own, ...(this.checked++ === 0 ? lookAhead(task, fit, row) : [])];
    const start = windowStart(task, row);
    for (const warning of found) {
      const { code } = warning;
      const i = warnings.findIndex((known) => known.code === code);
      if (i < 0) warnings.push({ ...shifted(warning, start), row, lastRow: row, windows: 1 });
      else if (warnings[i].lastRow < row)
        warnings[i] = { ...warnings[i], lastRow: row, windows: warnings[i].windows + 1 };
      const outlier = code === 'outlier' ? start + largestShock(fit.z) : undefined;
      if (outlier !== undefined && !outliers.includes(outlier)) outliers.push(outlier);
    }
  }
}

/** One warning for each code: what the whole series shows, and then what its windows do. */
export function backtestWarnings(task: Task, rows: BacktestRows, tallies: readonly WindowNotes[]): Warning[] {
  const whole = [
    ...dataWarnings(task.subject.sample.returns, {
      dates: task.subject.sample.dates,
      name: task.name,
      series: task.subject.series,
    }),
    ...outlierWarning(
      task,
      rows,
      tallies.flatMap(({ outliers }) => outliers),
    ),
  ];
  const checked = tallies.reduce((sum, tally) => sum + tally.checked, 0);
  const all = tallies.flatMap(({ warnings }) => warnings);
  const codes = [...new Set(all.map(({ code }) => code))].filter(
    (code) => !whole.some((known) => known.code === code),
  );
  return [
    ...whole,
    ...codes.flatMap((code) => {
      const found = all.filter((warning) => warning.code === code);
      const [earliest] = found;
      if (code === 'look-ahead') return { code, ...say`${earliest}` };
      const windows = found.reduce((sum, warning) => sum + warning.windows, 0);
      if (COMMON.includes(code) && 2 * windows <= checked) return [];
      const [first, last] = [earliest.row, found[found.length - 1].lastRow].map((end) =>
        placeOf(task.subject.sample, end - 1),
      );
      const span = windows === 1 ? say`which ends at ${first}` : say`which end from ${first} to ${last}`;
      const which = windows === 1 ? 'In it' : 'In the first';
      return {
        code,
        ...say`This holds for ${windows} of the ${checked} windows checked, ${span}. ${which}: ${earliest}`,
      };
    }),
  ];
}
