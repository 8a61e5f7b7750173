import { grouped } from '../text/numbers';
import { widest } from './text';

export type Extent = readonly [number, number];

export interface Ticks {
  readonly values: readonly number[];
  readonly labels: readonly string[];
}

export const DAY = 86_400_000;
const MINUTE = 60_000;
const months = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

function multiples([low, high]: Extent, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => (first + i) * step + 0);
}

/** The least of 1, 2 and 5 times a power of ten that is at least `size`. */
function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}

/** A number as it is printed: with a true minus sign, and commas from 10,000. */
export function typeset(number: string): string {
  return number.replace(/^-?\d{5,}/, grouped).replaceAll('-', '−');
}

function numberLabel(value: number, step: number): string {
  if (value === 0) return '0';
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const isPlain = decimals <= 5 && Math.abs(value) < 1e8;
  return typeset(isPlain ? value.toFixed(decimals) : Number(value.toPrecision(12)).toExponential());
}

/** At most `most + 1` round numbers. */
export function linearTicks(extent: Extent, most: number, whole = false): Ticks {
  const step = Math.max(whole ? 1 : 0, roundStep((extent[1] - extent[0]) / most));
  const values = multiples(extent, step);
  return { values, labels: values.map((value) => numberLabel(value, step)) };
}

export function logTicks([low, high]: Extent, most: number): Ticks {
  if (high / low < 8) return linearTicks([low, high], Math.max(2, most - 2));
  const decades = Math.log10(high / low);
  const factors = decades * 3 <= most + 1 ? [1, 2, 5] : decades * 2 <= most + 1 ? [1, 3] : [1];
  const values = multiples([Math.log10(low) - 1, Math.log10(high)], Math.ceil(decades / most))
    .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
    .filter((value) => value >= low && value <= high);
  return { values, labels: values.map((value) => numberLabel(value, value)) };
}

/** `3 Mar 2004`, with the time of day unless it is midnight. It reads UTC, so the day is the same in every zone. */
export function dateLabel(time: number): string {
  const date = new Date(time);
  const day = `${date.getUTCDate()} ${months[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
  return time % DAY === 0 ? day : `${day} ${date.toISOString().slice(-13, -8)}`;
}

function monthTicks(extent: Extent, step: number): Ticks {
  const monthOf = (time: number): number =>
    (new Date(time).getUTCFullYear() - 2000) * 12 + new Date(time).getUTCMonth();
  const values = multiples([monthOf(extent[0] - 1) + 1, monthOf(extent[1])], step).map((month) =>
    Date.UTC(2000, month),
  );
  const dropped = step >= 12 ? 2 : 1;
  return { values, labels: values.map((time) => dateLabel(time).split(' ').slice(dropped).join(' ')) };
}

/** Round times, days, months or years, at most about `most` of them. Only a `timed` axis has ticks within a day. */
export function dateTicks(extent: Extent, most: number, timed: boolean): Ticks {
  const size = (extent[1] - extent[0]) / most;
  const steps = [
    ...(timed ? [1, 5, 15, 60, 180, 360, 720].map((minutes) => minutes * MINUTE) : []),
    ...[1, 2, 4, 7, 14].map((days) => days * DAY),
  ];
  const step = steps.find((candidate) => candidate >= size);
  if (step !== undefined) {
    const values = multiples(extent, step);
    return { values, labels: values.map(dateLabel) };
  }
  const inMonths = size / (30.44 * DAY);
  return monthTicks(extent, [1, 2, 3, 6, 12].find((n) => n >= inMonths) ?? 12 * roundStep(inMonths / 12));
}

/** The finest ticks whose labels stand clear of each other along an axis of `length` pixels. */
export function spacedTicks(
  ticks: (most: number) => Ticks,
  place: (value: number) => number,
  length: number,
): Ticks {
  for (let most = Math.max(2, Math.min(10, Math.round(length / 48))); ; most--) {
    const { values, labels } = ticks(most);
    const room = widest(labels) + 14;
    const isClear = values.every((value, i) => i === 0 || place(value) - place(values[i - 1]) >= room);
    if (isClear || most === 1) return { values, labels };
  }
}
