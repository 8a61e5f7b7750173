import type { Warning } from '@logvol/core';
import { joined, placeOf, say } from '@logvol/core/internal/options';
import type { Task } from './task';
import type { BacktestRows } from './types';

const MOST_NAMED = 5;

/** The index of the largest |z|. */
export function largestShock(z: Float64Array): number {
  let [row, largest] = [0, 0];
  for (let t = 0; t < z.length; t++) if (Math.abs(z[t]) > largest) [row, largest] = [t, Math.abs(z[t])];
  return row;
}

/** Names the returns that ruled a window's fit, and one that rules the scores, largest first. */
export function outlierWarning(task: Task, rows: BacktestRows, inWindows: readonly number[]): Warning[] {
  const { returns } = task.subject.sample;
  const z = rows.sigma.map((sigma, t) =>
    task.subject.series === 'levels'
      ? Math.sqrt(rows.return[t]) / sigma
      : (rows.return[t] - rows.mean[t]) / sigma,
  );
  const worst = largestShock(z);
  const share = z[worst] ** 2 / z.reduce((sum, value) => sum + (value * value || 0), 0);
  // A sum over a horizon is no single value.
  const rulesScores = task.horizon === 1 && Math.abs(z[worst]) > 6 && share > 0.1;
  const found = [...new Set([...inWindows, ...(rulesScores ? [rows.row[worst] - 1] : [])])];
  if (found.length === 0) return [];
  const values = found
    .sort((a, b) => Math.abs(returns[b]) - Math.abs(returns[a]))
    .slice(0, MOST_NAMED)
    .map((row) => say`${Number(returns[row].toPrecision(4))} at ${placeOf(task.subject.sample, row)}`);
  const more = found.length > MOST_NAMED ? `, and ${found.length - MOST_NAMED} more` : '';
  const inScores = rulesScores
    ? say` That of ${placeOf(task.subject.sample, rows.row[worst] - 1)} is ${Math.abs(z[worst]).toPrecision(3)}
      times its forecast σ, and holds ${Math.round(100 * share)}% of the sum of z² in QLIKE.`
    : '';
  const message = say`Single values rule ${inWindows.length > 0 ? 'the fits to the windows that hold them' : 'the scores'}:
      ${joined(values, ', ')}${more}.${inScores} Check them; if they are real, backtest the periods between them
      too.`;
  return [{ code: 'outlier', ...message }];
}
