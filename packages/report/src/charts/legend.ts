import type { Layer } from '../view/types';
import type { Make } from './element';
import { BAND_OPACITY, lookOf, namesAlike } from './look';
import { colour } from './palette';
import { keyShades } from './shades';
import { shorten, textWidth } from './text';

const ROW = 18;
const SWATCH = 22;

function patch(svg: Make, fill: string, opacity: number): Element {
  return svg('rect', { y: -5, width: 16, height: 10, fill, 'fill-opacity': opacity.toFixed(2) });
}

function swatch(svg: Make, layer: Layer, layers: readonly Layer[]): Element {
  const { colour: paint, dash } = lookOf(layer, layers);
  switch (layer.mark) {
    case 'band': {
      // Bands of one tone lie on each other, as in a fan.
      const depth = namesAlike(layer, layers).indexOf(layer.name) + 1;
      return patch(svg, paint, 1 - (1 - BAND_OPACITY) ** depth);
    }
    case 'bars':
      return svg('rect', { x: 4, y: -5, width: 10, height: 10, fill: paint });
    case 'dots':
      return svg('circle', { cx: 10, r: 3, fill: paint });
    case 'rug':
    case 'whiskers':
      return svg('path', { d: 'M10,-5v10', stroke: paint, 'stroke-width': 1.5 });
    default:
      return svg('path', { d: 'M0,0h16', stroke: paint, 'stroke-width': 2, 'stroke-dasharray': dash });
  }
}

type Entry = readonly [name: string, swatches: readonly Element[]];

/** An entry for each name and tone, unless one layer stands alone, and a few for the shades of cells. */
function entriesOf(svg: Make, layers: readonly Layer[]): Entry[] {
  const named = new Map<string, Layer[]>();
  for (const layer of layers.length > 1 ? layers : []) {
    if (layer.name === '' || layer.mark === 'cells') continue;
    const key = `${layer.tone} ${layer.name}`;
    const marks = named.get(key) ?? [];
    if (marks.every(({ mark }) => mark !== layer.mark)) named.set(key, [...marks, layer]);
  }
  const shades = layers.filter(({ mark }) => mark === 'cells').flatMap(keyShades);
  return [
    ...[...named.values()].map((marks): Entry => [
      marks[0].name,
      marks.map((layer) => swatch(svg, layer, layers)),
    ]),
    ...shades.map(({ label, fill, opacity }): Entry => [label, [patch(svg, fill, opacity)]]),
  ];
}

/** The key to the layers, in as many rows as it needs. */
export function legend(
  svg: Make,
  layers: readonly Layer[],
  width: number,
): { element: Element; height: number } {
  const entries = entriesOf(svg, layers);
  const element = svg('g', { class: 'lv-legend', 'text-anchor': 'start', fill: colour('text') });
  let [x, row] = [0, 0];
  for (const [whole, swatches] of entries) {
    const name = shorten(whole, width - SWATCH);
    const length = SWATCH + textWidth(name);
    if (x > 0 && x + length > width) [x, row] = [0, row + 1];
    const place = { transform: `translate(${Math.round(x)},${row * ROW + 9})` };
    element.appendChild(svg('g', place, ...swatches, svg('text', { x: SWATCH, y: 4 }, name)));
    x += length + 14;
  }
  return { element, height: entries.length === 0 ? 0 : (row + 1) * ROW + 4 };
}
