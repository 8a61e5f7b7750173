import { byGroup } from '../shocks/groups';
import { meanUpTo, select } from '../shocks/select';
import type { SimulatedTail } from './tails';

const BUCKETS = 1024;
/** So many draws show where most lie. */
const PILOT = 64;

function countUpTo(values: Float64Array, limit: number, start: number, end: number): number {
  let count = 0;
  for (let i = start; i < end; i++) count += +(values[i] <= limit);
  return count;
}

function shortfallOf(values: Float64Array, limit: number, start: number, end: number): number {
  let sum = 0;
  for (let i = start; i < end; i++) sum += limit - values[i] + Math.abs(limit - values[i]);
  return sum / 2;
}

/** The draws of one row after another, sorted into buckets, so that a quantile is a selection among a few. */
export class DrawnTail implements SimulatedTail {
  private values: Float64Array;
  private readonly bucketed: Float64Array;
  private readonly buckets: Uint16Array;
  private readonly starts = new Int32Array(BUCKETS + 1);

  constructor(paths: number) {
    this.values = this.bucketed = new Float64Array(paths);
    this.buckets = new Uint16Array(paths);
  }

  /** Takes the next row. */
  of(values: Float64Array): this {
    const { bucketed, buckets, starts } = this;
    const pilot = values.slice(0, PILOT).sort();
    const least = pilot[0];
    const perUnit = BUCKETS / 2 / (pilot[pilot.length - 2] - least || 1);
    this.values = values;
    starts.fill(0);
    for (let i = 0; i < values.length; i++) {
      const place = BUCKETS / 4 + (values[i] - least) * perUnit;
      const bucket = place < 0 ? 0 : place < BUCKETS ? place | 0 : BUCKETS - 1;
      buckets[i] = bucket;
      starts[bucket]++;
    }
    for (let bucket = 1; bucket <= BUCKETS; bucket++) starts[bucket] += starts[bucket - 1];
    for (let i = 0; i < values.length; i++) bucketed[--starts[buckets[i]]] = values[i];
    return this;
  }

  /** The k-th smallest, from 0. */
  private ranked(k: number): number {
    const { starts, bucketed } = this;
    let bucket = 0;
    while (starts[bucket + 1] <= k) bucket++;
    return select(bucketed.subarray(starts[bucket], starts[bucket + 1]), k - starts[bucket]);
  }

  quantile(p: number): number {
    const h = (this.values.length - 1) * Math.min(1, Math.max(0, p));
    const low = this.ranked(Math.floor(h));
    return low + (h % 1) * (this.ranked(Math.ceil(h)) - low);
  }

  /** The error of the share of draws below the quantile, carried through the quantiles around it (Woodruff 1952). */
  quantileError(p: number): number {
    const { values } = this;
    const q = this.quantile(p);
    const { error } = byGroup(values.length, (start, end) => countUpTo(values, q, start, end));
    const reach = Math.max(2 * error, 1 / values.length);
    const [from, to] = [Math.max(0, p - reach), Math.min(1, p + reach)];
    return ((this.quantile(to) - this.quantile(from)) * reach) / 2 / (to - from);
  }

  tailMean(p: number): number {
    return meanUpTo(this.values, this.quantile(p));
  }

  tailMeanError(p: number): number {
    const { values } = this;
    const q = this.quantile(p);
    return byGroup(values.length, (start, end) => shortfallOf(values, q, start, end)).error / p;
  }
}
