import type { Chart } from '@logvol/toolkit';

export type Range = readonly [from: number, to: number];

/** A zoom stops at about this many points. */
const FEWEST_POINTS = 8;

/** The whole of a date or row axis, and the narrowest part of it worth showing. */
export interface Extent {
  readonly whole: Range;
  readonly least: number;
}

/** Undefined for a chart that does not zoom. */
export function extentOf({ x, layers }: Chart): Extent | undefined {
  if (x.scale !== 'date' && x.scale !== 'row') return undefined;
  const lists = layers.map((layer) => layer.x).filter((list) => typeof list[0] === 'number');
  const from = Math.min(...lists.map((list) => list[0] as number));
  const to = Math.max(...lists.map((list) => list[list.length - 1] as number));
  const points = Math.max(...lists.map((list) => list.length));
  if (!(to > from) || points <= 2 * FEWEST_POINTS) return undefined;
  return { whole: [from, to], least: ((to - from) * FEWEST_POINTS) / points };
}

/** The part of this width around a middle, moved to lie within the axis. Undefined stands for the whole. */
export function rangeAround(middle: number, width: number, { whole, least }: Extent): Range | undefined {
  const shown = Math.max(width, least);
  if (shown >= 0.999 * (whole[1] - whole[0])) return undefined;
  const from = Math.min(Math.max(middle - shown / 2, whole[0]), whole[1] - shown);
  return [from, from + shown];
}

/** A zoom that was made on another result, if any of it lies on this axis. */
export function within(range: Range | undefined, extent: Extent): Range | undefined {
  const isOn = range && range[0] < extent.whole[1] && range[1] > extent.whole[0];
  return isOn ? moved(range, 1, 0, extent) : undefined;
}

/** A range made `factor` times as wide, and moved by `shift` of its width. */
export function moved(
  range: Range | undefined,
  factor: number,
  shift: number,
  extent: Extent,
): Range | undefined {
  const [from, to] = range ?? extent.whole;
  return rangeAround((from + to) / 2 + shift * (to - from), factor * (to - from), extent);
}

export function describeRange([from, to]: Range, scale: Chart['x']['scale']): string {
  if (scale === 'row') return `Observations ${Math.ceil(from)} to ${Math.floor(to)}`;
  const day = (time: number): string => new Date(time).toISOString().slice(0, 10);
  return `${day(from)} to ${day(to)}`;
}
