import { dayMs, hourMs } from '../cells/calendar';
import type { Spans } from './find-spans';
import type { Timeline } from './read-timeline';

export interface DayMeans {
  readonly base: number;
  readonly peak: number;
  readonly offPeak: number;
  /** Whether prices cover the day from its start to its end. */
  readonly complete: boolean;
}

/** Σ w_t P_t / Σ w_t over one day's rows, with w_t the hours of row t in the day, in the peak, or outside it. */
export function meanOfDay(
  values: Float64Array,
  places: readonly number[],
  { rows, dates: { clock } }: Timeline,
  { lengths, gaps }: Spans,
  [peakStart, peakEnd]: readonly [number, number],
): DayMeans {
  const midnight = Math.floor(clock[rows[places[0]]] / dayMs) * dayMs;
  const [from, to] = [midnight + peakStart * hourMs, midnight + peakEnd * hourMs].map(Math.round);
  const joinsNext = (t: number): boolean => t >= 0 && lengths[t] === gaps[t];
  let complete = clock[rows[places[0]]] === midnight || joinsNext(places[0] - 1);
  let [sum, hours, peakSum, peakHours, offSum, offHours] = [0, 0, 0, 0, 0, 0];
  for (const t of places) {
    const [price, start] = [values[rows[t]], clock[rows[t]]];
    const end = start + lengths[t];
    if (Number.isNaN(price) || !(joinsNext(t) || end >= midnight + dayMs)) complete = false;
    if (Number.isNaN(price)) continue;
    const weight = lengths[t] / hourMs;
    const inPeak = Math.max(0, Math.min(end, to) - Math.max(start, from)) / hourMs;
    sum += weight * price;
    hours += weight;
    peakSum += inPeak * price;
    peakHours += inPeak;
    offSum += (weight - inPeak) * price;
    offHours += weight - inPeak;
  }
  return { base: sum / hours, peak: peakSum / peakHours, offPeak: offSum / offHours, complete };
}
