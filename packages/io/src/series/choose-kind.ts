import { LogvolError, type Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { namesReturns, priceRank } from '../cells/header-words';
import type { NumberColumn } from '../columns/read-numbers';
import { quote } from '../phrases';
import { spread } from '../spread';
import type { SeriesKind, SeriesOptions } from '../types';

type Values = Pick<NumberColumn, 'name' | 'values'>;

interface Verdict {
  readonly kind: SeriesKind;
  readonly reason: string;
  readonly warning?: Warning;
}

/** ρ₁ = Σ d_t d_{t−1} / Σ d_t², with d the values held within [low, high], less their mean. NaN if constant. */
function autocorrelation(values: Float64Array, low: number, high: number): number {
  const held = values.map((value) => Math.min(Math.max(value, low), high));
  const mean = held.reduce((sum, value) => sum + value, 0) / held.length;
  let [products, squares] = [0, 0];
  for (let t = 0; t < held.length; t++) {
    const d = held[t] - mean;
    squares += d * d;
    if (t > 0) products += d * (held[t - 1] - mean);
  }
  return products / squares;
}

function judge({ name, values }: Values, rows: Uint32Array): Verdict {
  if (priceRank(name) > 0) return { kind: 'prices', reason: 'the header says so' };
  const ordered = new Float64Array(rows.length);
  let [count, least, most] = [0, Infinity, -Infinity];
  for (let t = 0; t < rows.length; t++) {
    const value = values[rows[t]];
    if (Number.isNaN(value)) continue;
    ordered[count++] = value;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  const saysReturns = namesReturns(name);
  if (least === most && least > 0 && !saysReturns)
    return { kind: 'prices', reason: 'it is constant and positive' };

  // The tails are trimmed, so that a few spikes cannot hide how prices follow one another.
  const sample = Float64Array.from(spread(count, 200), (t) => ordered[t]).sort();
  const tail = Math.floor(sample.length / 20);
  const [low, high] = [sample[tail], sample[sample.length - 1 - tail]];
  const rho = autocorrelation(ordered.subarray(0, count), low < high ? low : least, low < high ? high : most);
  const figure = Number.isNaN(rho) ? '' : ` (${rho.toFixed(2)})`;
  const threshold = saysReturns ? 0.9 : least > 0 ? 0.5 : Math.max(0.5, 3 / Math.sqrt(count));
  if (rho > threshold) return { kind: 'prices', reason: `it is strongly autocorrelated${figure}` };
  if (least > 0 && count < 30 && !saysReturns)
    return { kind: 'prices', reason: 'its few values are all positive' };
  const reason = `it is not strongly autocorrelated${figure}`;
  if (least <= 0 || count < 30) return { kind: 'returns', reason };
  const message = say`${quote(name)} was taken as returns, since ${reason}, but all its values are positive. If
    it holds prices, give ${named('as', 'prices')}.`;
  return { kind: 'returns', reason, warning: { code: 'unclear-kind', ...message } };
}

/** Prices, if a transform is asked for, the header says so or the values are strongly autocorrelated; else returns. */
export function chooseKind(columns: readonly Values[], rows: Uint32Array, options: SeriesOptions): Verdict {
  if (options.as) return { kind: options.as, reason: 'as asked' };
  if (options.returns)
    return { kind: 'prices', reason: 'a kind of return was chosen, which applies to prices' };
  const verdicts = columns.map((column) => judge(column, rows));
  const other = verdicts.findIndex(({ kind }) => kind !== verdicts[0].kind);
  if (other < 0) return verdicts.find(({ warning }) => warning) ?? verdicts[0];
  throw new LogvolError(
    'ambiguous-column',
    say`${quote(columns[0].name)} looks like ${verdicts[0].kind}, but ${quote(columns[other].name)} like
      ${verdicts[other].kind}. Choose columns of one kind, or say what they hold with ${named('as')}.`,
    { option: 'as' },
  );
}
