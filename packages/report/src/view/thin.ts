import type { Axis, Cell, Chart, Layer } from './types';

type Range = readonly [number, number];

/** The first and last point, the extremes of two lists in one stretch, and a gap with its edges need about this many. */
export const FEWEST_POINTS = 10;

/** Where cells lie along an axis, with NaN for those that cannot be drawn. */
function positions(cells: readonly Cell[], { scale }: Axis): Float64Array {
  const at = new Float64Array(cells.length);
  for (let i = 0; i < at.length; i++) {
    const cell = cells[i];
    const value = typeof cell !== 'number' ? NaN : scale === 'log' ? Math.log(cell) : cell;
    at[i] = Number.isFinite(value) ? value : NaN;
  }
  return at;
}

/** The indices of the least and greatest of `values` in [from, to), or none where all are missing. */
function extremes(values: Float64Array, from = 0, to = values.length): number[] {
  let low = -1;
  let high = -1;
  for (let i = from; i < to; i++) {
    if (Number.isNaN(values[i])) continue;
    if (low < 0 || values[i] < values[low]) low = i;
    if (high < 0 || values[i] > values[high]) high = i;
  }
  return low < 0 ? [] : [low, high];
}

/** For each of the widest runs of missing values, one index in it and those of its two edges. */
function widestGaps(lists: readonly Float64Array[], most: number): number[] {
  const [first, second = first] = lists;
  const gaps: Range[] = [];
  let before = -1;
  for (let i = 0; i < first.length; i++) {
    if (Number.isNaN(first[i] + second[i])) continue;
    if (i > before + 1) gaps.push([before, i]);
    before = i;
  }
  if (before < first.length - 1) gaps.push([before, first.length]);
  return gaps
    .sort((a, b) => b[1] - b[0] - (a[1] - a[0]))
    .slice(0, most)
    .flatMap(([from, to]) => [from, from + 1, to].filter((i) => i >= 0 && i < first.length));
}

/** The ends, the widest gaps, and the extremes of each list in equal stretches of x (or of the index, unless x rises). */
function outline(x: Float64Array, lists: readonly Float64Array[], points: number): number[] {
  const last = x.length - 1;
  const kept = [0, last, ...widestGaps(lists, Math.floor(points / 6))];
  const stretches = Math.floor((points - kept.length) / (2 * lists.length));
  let rises = x[last] > x[0];
  for (let i = 0; rises && i < last; i++) rises = x[i] <= x[i + 1];
  for (let k = 1, from = 0; k <= stretches; k++) {
    let to = rises && k < stretches ? from : Math.round((k / stretches) * x.length);
    const end = x[0] + (k / stretches) * (x[last] - x[0]);
    while (rises && to <= last && x[to] <= end) to++;
    for (const list of lists) kept.push(...extremes(list, from, to));
    from = to;
  }
  return kept;
}

/** The extremes, and one point from each occupied cell of a grid that is as fine as `points` allows. */
function scatter(x: Float64Array, y: Float64Array, points: number): number[] {
  const ends = [...extremes(x), ...extremes(y)];
  if (ends.length < 4) return [];
  const [left, right, bottom, top] = [x[ends[0]], x[ends[1]], y[ends[2]], y[ends[3]]];
  for (let side = points - ends.length; ; side = Math.floor(side * 0.7)) {
    const across = (side - 1) / (right - left || 1);
    const up = (side - 1) / (top - bottom || 1);
    const cells = new Map<number, number>();
    for (let i = 0; i < x.length && cells.size + ends.length <= points; i++) {
      const cell = Math.round((x[i] - left) * across) * side + Math.round((y[i] - bottom) * up);
      if (!Number.isNaN(cell) && !cells.has(cell)) cells.set(cell, i);
    }
    if (cells.size + ends.length <= points) return [...ends, ...cells.values()];
  }
}

function mapLists(layer: Layer, change: <T>(list: readonly T[]) => T[]): Layer {
  return { ...layer, x: change(layer.x), y: change(layer.y), ...(layer.y2 && { y2: change(layer.y2) }) };
}

/** The part of a layer in a range of x. A line or a band keeps a point beyond each end, so that it reaches the frame. */
function within(layer: Layer, [low, high]: Range): Layer {
  const from = layer.x.findLastIndex((x) => Number(x) < low) + 1;
  const to = layer.x.findLastIndex((x) => Number(x) <= high) + 1;
  const beyond = layer.mark === 'line' || layer.mark === 'band' ? 1 : 0;
  return mapLists(layer, (list) => list.slice(Math.max(0, from - beyond), to + beyond));
}

export function thinLayer(layer: Layer, chart: Pick<Chart, 'x' | 'y'>, points: number): Layer {
  if (layer.x.length <= points) return layer;
  const x = positions(layer.x, chart.x);
  const y = layer.mark === 'rug' ? new Float64Array(x.length) : positions(layer.y, chart.y);
  const kept =
    layer.mark === 'dots' || layer.mark === 'rug'
      ? scatter(x, y, points)
      : outline(x, layer.y2 ? [y, positions(layer.y2, chart.y)] : [y], points);
  const indices = [...new Set(kept)].sort((a, b) => a - b);
  return mapLists(layer, (list) => (list.length === 0 ? [] : indices.map((i) => list[i])));
}

/**
 * A chart with at most `points` points a layer (but never cut below 10), and only those in `range` of a date or row
 * axis. The points are the layer's own, and include its extremes. A line breaks where it did, at up to `points / 6` of
 * its widest gaps. Charts of categories are left whole.
 */
export function thinChart(chart: Chart, points: number, range?: Range): Chart {
  if (chart.x.scale === 'category' || chart.y.scale === 'category') return chart;
  const part = chart.x.scale === 'date' || chart.x.scale === 'row' ? range : undefined;
  const most = Math.max(FEWEST_POINTS, Math.floor(points));
  const layers = chart.layers.map((layer) =>
    layer.mark === 'level' ? layer : thinLayer(part ? within(layer, part) : layer, chart, most),
  );
  return { ...chart, layers };
}
