import type { ScaleOptions } from '@observablehq/plot';
import type { Chart } from '../view/types';
import { categoriesOf, extentOf } from './domain';
import { shorten, textWidth, widest } from './text';
import { DAY, dateTicks, linearTicks, logTicks, spacedTicks, type Extent, type Ticks } from './ticks';

export interface AxisLayout {
  readonly scale: ScaleOptions;
  /** The label at each tick. */
  readonly ticks: ReadonlyMap<number | string, string>;
  /** The pixels between neighbouring categories or bars. */
  readonly step: number;
}

/** The frame's edges in pixels from the top left, and its axes. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly x: AxisLayout & { readonly slanted: boolean };
  readonly y: AxisLayout;
}

export const SLANT = 45;
const LINE = 15;
const INSET = 6;
const LEFT = 28;
const RIGHT = 8;

const tickMap = ({ values, labels }: Ticks): Map<number, string> =>
  new Map(values.map((value, i) => [value, labels[i]]));

/** Categories along `length` pixels. Where a label needs more `room` than a step, only every so many have one. */
function categoryAxis(domain: readonly string[], length: number, room: number, longest: number): AxisLayout {
  const step = length / Math.max(1, domain.length);
  const shown = domain.filter((_, i) => i % Math.ceil(room / step) === 0);
  const ticks = new Map(shown.map((name) => [name, shorten(name, longest)]));
  return { scale: { type: 'band', domain, padding: 0, round: false }, ticks, step };
}

function verticalAxis(chart: Chart, width: number, isZoomed: boolean): [AxisLayout, number] {
  if (chart.y.scale === 'category') {
    const domain = categoriesOf(chart, 'y');
    const length = Math.min(Math.max(1, domain.length) * 44, Math.max(240, domain.length * LINE));
    return [categoryAxis(domain, length, LINE - 1, width * 0.4), length];
  }
  const length = Math.round(Math.min(chart.size === 'full' ? 270 : 210, Math.max(180, width * 0.45)));
  const domain = extentOf(chart, 'y', isZoomed ? [] : chart.y.domain);
  const isLog = chart.y.scale === 'log';
  const ticks = tickMap((isLog ? logTicks : linearTicks)(domain, Math.round(length / 28)));
  const insetBottom = chart.layers.some(({ mark }) => mark === 'rug') ? 12 : domain[0] === 0 ? 0 : INSET;
  return [
    { scale: { type: isLog ? 'log' : 'linear', domain, insetTop: INSET, insetBottom }, ticks, step: 0 },
    length,
  ];
}

/** The least distance between neighbouring bars, in the unit of x. */
function barSpacing({ layers }: Chart): number {
  let least = Infinity;
  for (const { x } of layers.filter(({ mark }) => mark === 'bars')) {
    for (let i = 1; i < x.length; i++)
      least = Math.min(least, Math.abs(Number(x[i]) - Number(x[i - 1])) || least);
  }
  return least;
}

/** An axis of numbers or dates. Its ends are drawn in, by at `least` some pixels, until their labels fit. */
function numberAxis(chart: Chart, length: number, range: Extent | undefined, least = INSET): AxisLayout {
  const { scale = 'linear' } = chart.x;
  const domain = extentOf(chart, 'x', range ?? chart.x.domain);
  const hasBars = chart.layers.some(({ mark }) => mark === 'bars');
  const spacing = Math.min(1, barSpacing(chart) / (domain[1] - domain[0]));
  const inset = Math.max(least, hasBars ? (length * spacing) / (2 + 2 * spacing) : 0);
  const inner = length - 2 * inset;
  const stretch = scale === 'log' ? Math.log : (value: number): number => value;
  const place = (value: number): number =>
    (inner * stretch(value)) / (stretch(domain[1]) - stretch(domain[0]));
  const areMultiples = (unit: number): boolean =>
    chart.layers.every(({ x }) => x.every((cell) => Number(cell) % unit === 0));
  const isWhole = areMultiples(scale === 'date' ? DAY : 1);
  const ticks = (most: number): Ticks => {
    if (scale === 'date') return dateTicks(domain, most, !isWhole);
    return scale === 'log' ? logTicks(domain, most) : linearTicks(domain, most, isWhole);
  };
  const type = scale === 'date' ? 'utc' : scale === 'log' ? 'log' : 'linear';
  const { values, labels } = spacedTicks(ticks, place, inner);
  const overhangs = values.some((value, i) => {
    const room = Math.min(place(domain[1]) - place(value) + RIGHT, place(value) - place(domain[0]) + LEFT);
    return textWidth(labels[i]) / 2 > room + inset;
  });
  if (overhangs && inset < length / 4) return numberAxis(chart, length, range, inset + 4);
  return { scale: { type, domain, inset }, ticks: tickMap({ values, labels }), step: inner * spacing };
}

/** Places the frame below `top`, with margins that hold the labels of its ticks. */
export function layOut(chart: Chart, width: number, top: number, range: Extent | undefined): Layout {
  const [y, length] = verticalAxis(chart, width, range !== undefined);
  const right = width - RIGHT;
  let left = Math.max(LEFT, Math.ceil(widest([...y.ticks.values()])) + 9);
  let below = 24;
  let x: Layout['x'];
  if (chart.x.scale === 'category') {
    const domain = categoriesOf(chart, 'x');
    const slanted = widest(domain) + 4 > (right - left) / domain.length;
    const longest = slanted ? Math.min(widest(domain), 150) : Infinity;
    if (slanted) {
      const reach = Math.sin((SLANT * Math.PI) / 180);
      const first = Math.min(longest, textWidth(domain[0])) * reach;
      left = Math.max(left, Math.ceil(first - (right - left) / domain.length / 3) + 6);
      below += Math.ceil(longest * reach);
    }
    x = { ...categoryAxis(domain, right - left, LINE, longest), slanted };
  } else {
    x = { ...numberAxis(chart, right - left, range), slanted: false };
  }
  const bottom = top + length;
  return { width, height: bottom + below + (hasTitle(chart) ? 18 : 0), left, right, top, bottom, x, y };
}

/** Dates need no title on their axis. */
export function hasTitle({ x }: Chart): boolean {
  return x.label !== '' && x.scale !== 'date';
}
