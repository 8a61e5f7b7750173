import { figure } from '../text/numbers';
import type { Axis, Cell, Chart, Layer } from '../view/types';
import { dateLabel, typeset } from './ticks';

/** Where a cell lies on an axis, in pixels. */
export type Place = (cell: Cell) => number;

/** What a chart says at the point nearest to the pointer. */
export interface Reading {
  readonly x: Cell;
  readonly heading: string;
  readonly entries: readonly { readonly layer: Layer; readonly y: Cell; readonly text: string }[];
}

function cellText(cell: Cell, { scale }: Axis): string {
  if (typeof cell !== 'number') return cell ?? '';
  if (scale === 'date') return dateLabel(cell);
  return typeset(Number.isInteger(cell) ? String(cell) : figure(cell));
}

function entryText({ name, mark, y, y2 }: Layer, i: number, chart: Chart): string {
  if (mark === 'rug') return name;
  const [first, second] = [y[i], y2?.[i] ?? null].map((cell) => cellText(cell, chart.y));
  if (mark === 'cells') return `${first}: ${second}`;
  const value = second === '' ? first : `${first} to ${second}`;
  return [name || chart.y.label, value].filter(Boolean).join(': ');
}

/** The layers that are read out, and whether their points are found in both directions or by x alone. */
function readable(chart: Chart): { layers: Layer[]; isPlane: boolean } {
  const layers = chart.layers.filter(
    ({ mark, name, tone }) => mark !== 'level' && (name !== '' || tone !== 'guide'),
  );
  const isOrdered = chart.x.scale === 'date' || chart.x.scale === 'row';
  const isPlane =
    chart.y.scale === 'category' ||
    (!isOrdered && chart.x.scale !== 'category' && layers.some(({ mark }) => mark === 'dots'));
  return { layers, isPlane };
}

const exists = ({ mark, y }: Layer, i: number): boolean => i >= 0 && (mark === 'rug' || y[i] !== null);

/** A pixel for each reading that a chart has, from left to right. */
export function stopsOf(chart: Chart, place: { x: Place; y: Place }): (readonly [number, number])[] {
  const { layers, isPlane } = readable(chart);
  const pixels = layers.flatMap((layer) =>
    layer.x.flatMap((x, i) =>
      exists(layer, i) ? [[place.x(x), isPlane ? place.y(layer.y[i]) : 0] as const] : [],
    ),
  );
  const distinct = new Map(pixels.map((pixel) => [String(pixel), pixel]));
  return [...distinct.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** The reading at a pixel. Dots and cells are found in both directions, and all else by x alone. */
export function readingAt(
  chart: Chart,
  place: { x: Place; y: Place },
  px: number,
  py: number,
): Reading | null {
  const { layers, isPlane } = readable(chart);
  let nearest: readonly [Layer, number] | undefined;
  let least = Infinity;
  for (const layer of layers) {
    for (let i = 0; i < layer.x.length; i++) {
      if (!exists(layer, i)) continue;
      const distance = (place.x(layer.x[i]) - px) ** 2 + (isPlane ? (place.y(layer.y[i]) - py) ** 2 : 0);
      if (distance < least) [least, nearest] = [distance, [layer, i]];
    }
  }
  if (!nearest) return null;
  const x = nearest[0].x[nearest[1]];
  const found = isPlane ? [nearest] : layers.map((layer) => [layer, layer.x.indexOf(x)] as const);
  const isNamed = chart.x.scale !== 'date' && chart.x.scale !== 'category';
  return {
    x,
    heading: `${isNamed ? `${chart.x.label}: ` : ''}${cellText(x, chart.x)}`,
    entries: found
      .filter(([layer, i]) => exists(layer, i))
      .map(([layer, i]) => ({ layer, y: layer.y[i] ?? null, text: entryText(layer, i, chart) })),
  };
}
