import type { Process } from '@logvol/core';
import { spectralRadius } from '@logvol/linalg';
import { sortedPlaces } from '../by-name';
import type { System } from '../system/system';

/** Eigenvalues of a larger companion matrix take too long. Its growth over many steps gives the radius to about 1e-4. */
const LARGEST_EXACT = 300;
const STEPS = 20_000;

/** The first block row (Φ₁ … Φₚ), Φ = A + B. As for one series, a slope counts half and `eqwmaK` gives each of its lags a K-th. */
function feedbackRows({ names }: System, equations: readonly Process[]): number[][] {
  const order = sortedPlaces(names);
  const sorted = order.map((i) => names[i]);
  const rows = order.map((i) => {
    const row: number[] = [];
    for (const [name, value] of Object.entries(equations[i].params)) {
      const [, kind, digits, other = names[i]] =
        /^(alpha|beta|gamma|eqwma)(\d+)(?:\[(.*)\])?$/s.exec(name) ?? [];
      const last = Number(digits);
      for (let lag = kind === 'eqwma' ? 1 : last; lag <= last; lag++) {
        const at = (lag - 1) * names.length + sorted.indexOf(other);
        row[at] = (row[at] ?? 0) + value / (kind === 'eqwma' ? last : kind === 'gamma' ? 2 : 1);
      }
    }
    return row;
  });
  const length = Math.ceil(Math.max(...rows.map((row) => row.length)) / names.length) * names.length;
  return rows.map((row) => Array.from({ length }, (_, at) => row[at] ?? 0));
}

function growthRate(rows: readonly (readonly number[])[]): number {
  const past = Float64Array.from(rows[0], (_, at) => 1 + Math.sin(at));
  let logGrowth = 0;
  for (let step = 0; step < 2 * STEPS; step++) {
    const next = rows.map((row) => row.reduce((sum, phi, at) => sum + phi * past[at], 0));
    past.copyWithin(rows.length, 0).set(next);
    const size = Math.sqrt(past.reduce((sum, value) => sum + value * value, 0));
    if (size === 0) return 0;
    for (let at = 0; at < past.length; at++) past[at] /= size;
    if (step >= STEPS) logGrowth += Math.log(size);
  }
  return Math.exp(logGrowth / STEPS);
}

/** The spectral radius of the companion matrix of the log-variances; without feedback, the largest of the margins'. */
export function persistenceOf(system: System, equations: readonly Process[]): number | null {
  if (system.settings.feedback === 'none') {
    const each = equations.map(({ persistence }) => persistence ?? NaN);
    return each.some(Number.isNaN) ? null : Math.max(...each);
  }
  const rows = feedbackRows(system, equations);
  const size = rows[0].length;
  if (size === 0) return 0;
  if (size > LARGEST_EXACT) return growthRate(rows);
  const companion = new Float64Array(size * size);
  companion.set(rows.flat());
  for (let i = rows.length; i < size; i++) companion[i * size + i - rows.length] = 1;
  return spectralRadius(companion, size);
}
