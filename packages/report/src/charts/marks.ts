import { areaY, cell, dot, line, ruleX, ruleY, text, type Markish } from '@observablehq/plot';
import type { Cell, Chart, Layer } from '../view/types';
import type { Layout } from './layout';
import { BAND_OPACITY, lookOf } from './look';
import { colour, toneColour } from './palette';
import { shading } from './shades';
import { FONT_SIZE, widest } from './text';

/** More dots than this are drawn as a rug is, by one broken line, which is far quicker and shorter. */
const MOST_CIRCLES = 100;

function cellMarks(layer: Layer, layout: Layout): Markish {
  const { x, y, y2 = [] } = layer;
  const shades = y2.map(shading(layer));
  const labels = shades.map(({ label }) => label);
  const hasRoom = widest(labels) + 2 <= layout.x.step && layout.y.step > FONT_SIZE;
  const fill = shades.map((shade) => shade.fill);
  const fillOpacity = shades.map(({ opacity }) => opacity);
  return [
    cell(x, {
      x,
      y,
      fill: { value: fill, scale: null },
      fillOpacity: { value: fillOpacity, scale: null },
      inset: 0.5,
    }),
    hasRoom ? text(x, { x, y, text: labels, fill: colour('text') }) : null,
  ];
}

/** Bars of several layers share a step, as do the dots and whiskers of several series at one category. */
function slotOf(layer: Layer, { layers, x, y }: Chart, step: number): { offset: number; room: number } {
  const isOnCategories = x.scale === 'category' || y.scale === 'category';
  const shares = ({ mark }: Layer): boolean =>
    mark === 'bars' || (isOnCategories && (mark === 'dots' || mark === 'whiskers'));
  if (!shares(layer)) return { offset: 0, room: step };
  const placesOf = (other: Layer): readonly Cell[] => (y.scale === 'category' ? other.y : other.x);
  const places = new Set(placesOf(layer));
  const rivals = layers.filter(
    (other) =>
      shares(other) &&
      (other.mark === 'bars') === (layer.mark === 'bars') &&
      placesOf(other).some((place) => places.has(place)),
  );
  const tones = [...new Set(rivals.map(({ tone }) => tone))];
  const isHistogram = !isOnCategories && layer.x.some((value) => !Number.isInteger(value));
  const room = isHistogram ? step - 0.6 : Math.min(32, (0.56 * step) / Math.max(1, tones.length));
  return { offset: isHistogram ? 0 : (tones.indexOf(layer.tone) - (tones.length - 1) / 2) * room, room };
}

/** The points that have a gap on both sides, which a line would not show. */
function lonePoints(y: readonly Cell[]): number[] {
  const isGap = (i: number): boolean => (y[i] ?? null) === null;
  return [...y.keys()].filter((i) => !isGap(i) && isGap(i - 1) && isGap(i + 1));
}

function marksOf(layer: Layer, chart: Chart, layout: Layout, clip: boolean): Markish {
  const { mark, tone, x, y } = layer;
  const { colour: paint, dash } = lookOf(layer, chart.layers);
  const isAcross = chart.y.scale === 'category';
  const base = chart.y.scale === 'log' ? (layout.y.scale.domain as readonly number[])[0] : 0;
  const y2 = layer.y2 ?? x.map(() => base);
  const { offset, room } = slotOf(layer, chart, isAcross ? layout.y.step : layout.x.step);
  const shift = isAcross ? { dy: offset } : { dx: offset };
  const isDense = x.length > (layout.right - layout.left) / 2;
  const stroke = { stroke: paint, strokeDasharray: dash, clip };
  switch (mark) {
    case 'line': {
      const thick = tone === 'data' ? (isDense ? 0.55 : 1.1) : tone === 'guide' || isDense ? 1.1 : 1.8;
      const lone = lonePoints(y);
      return [
        line(x, { x, y, ...stroke, strokeWidth: thick, strokeLinecap: dash ? 'butt' : 'round' }),
        lone.length > 0
          ? dot(lone, { x: (i) => x[i], y: (i) => y[i], r: isDense ? thick : 2.5, fill: paint, clip })
          : null,
      ];
    }
    case 'band':
      return areaY(x, { x, y1: y, y2, fill: paint, fillOpacity: BAND_OPACITY, clip });
    case 'dots': {
      if (x.length <= MOST_CIRCLES)
        return dot(x, { x, y, ...shift, r: x.length <= 40 ? 3.2 : 2.4, fill: paint, clip });
      const [across, up] = [x, y].map((list) => list.flatMap((cell) => [cell, null]));
      return line(across, { x: across, y: up, ...shift, stroke: paint, strokeWidth: 3.6, clip });
    }
    case 'bars':
    case 'whiskers': {
      const strokeWidth = mark === 'bars' ? Math.max(0.7, room) : 1.5;
      const style = { ...shift, stroke: paint, strokeWidth, strokeOpacity: tone === 'data' ? 0.7 : 1, clip };
      return isAcross ? ruleY(x, { y, x1: x, x2: y2, ...style }) : ruleX(x, { x, y1: y, y2, ...style });
    }
    case 'rug': {
      const across = x.flatMap((cell) => [cell, cell, null]);
      const up = { value: x.flatMap(() => [layout.bottom - 7, layout.bottom - 1, null]), scale: null };
      return line(across, { x: across, y: up, stroke: paint, strokeWidth: x.length < 50 ? 1.5 : 1, clip });
    }
    case 'level':
      // The axis already has a line at zero.
      return layer.name === '' && y.every((cell) => cell === 0) && layout.y.ticks.has(0)
        ? null
        : ruleY(y, { y, ...stroke });
    case 'cells':
      return cellMarks(layer, layout);
  }
}

/**
 * Plot's marks for a chart's layers. A band that a line of data would hide has its edges drawn again on top, and of
 * several numbered lines the first lies uppermost.
 */
export function layerMarks(chart: Chart, layout: Layout, clip: boolean): Markish[] {
  const { layers } = chart;
  const isHidden = ({ mark, x }: Layer): boolean =>
    mark === 'band' &&
    layers.some(
      (over) => over.mark === 'line' && over.tone === 'data' && Number(over.x.at(-1)) > Number(x[1]),
    );
  const edges = layers
    .filter(isHidden)
    .flatMap(({ x, y, y2 = [], tone }) =>
      [y, y2].map((edge) => line(x, { x, y: edge, stroke: toneColour(tone), strokeWidth: 0.8, clip })),
    );
  const isRanked = layers.every(({ mark, tone }) => mark === 'line' && typeof tone === 'number');
  const ordered = isRanked ? layers.toReversed() : layers;
  return [...ordered.map((layer) => marksOf(layer, chart, layout, clip)), ...edges];
}
