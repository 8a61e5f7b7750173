import type { Axis, Cell, Chart, Layer } from '../view/types';
import { DAY, type Extent } from './ticks';

type Direction = 'x' | 'y';

function listsOf({ mark, x, y, y2 }: Layer, direction: Direction, chart: Chart): (readonly Cell[])[] {
  const isBar = mark === 'bars' || mark === 'whiskers';
  const isAcross = chart.y.scale === 'category';
  if (direction === 'x') return mark === 'level' ? [] : isBar && isAcross ? [x, y2 ?? [0]] : [x];
  if (mark === 'rug') return [];
  return isAcross || mark === 'cells' ? [y] : [y, y2 ?? (isBar || mark === 'band' ? [0] : [])];
}

export function categoriesOf(chart: Chart, direction: Direction): string[] {
  const cells =
    chart[direction].domain ?? chart.layers.flatMap((layer) => listsOf(layer, direction, chart)).flat();
  return [...new Set(cells.filter((cell) => cell !== null).map(String))];
}

/** An extent that has a length, even if the data are one value or none. */
function opened([low, high]: Extent, { scale }: Axis): Extent {
  if (high - low > 1e-12 * Math.abs(low)) return [low, high];
  const middle = Number.isFinite(low) ? low : 1;
  if (scale === 'log') return [middle / 2, middle * 2];
  const half = scale === 'date' ? DAY : scale === 'row' ? 1 : Math.abs(middle) / 2 || 1;
  return [middle - half, middle + half];
}

/** The ends of an axis of numbers: those `given`, and elsewhere those of the data. */
export function extentOf(chart: Chart, direction: Direction, given: readonly Cell[] = []): Extent {
  const floor = chart[direction].scale === 'log' ? 0 : -Infinity;
  let [low, high] = [Infinity, -Infinity];
  for (const list of chart.layers.flatMap((layer) => listsOf(layer, direction, chart))) {
    for (const cell of list) {
      if (typeof cell !== 'number' || !(cell > floor && cell < Infinity)) continue;
      if (cell < low) low = cell;
      if (cell > high) high = cell;
    }
  }
  const [from, to] = given;
  return opened(
    [typeof from === 'number' ? from : low, typeof to === 'number' ? to : high],
    chart[direction],
  );
}
