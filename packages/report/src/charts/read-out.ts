import type { Plot, Scale } from '@observablehq/plot';
import type { Chart } from '../view/types';
import type { Make } from './element';
import type { Layout } from './layout';
import { colour, toneColour } from './palette';
import { readingAt, stopsOf, type Place, type Reading } from './reading';
import { shorten, widest } from './text';

const LINE = 16;

function placeOn(scale: Scale | undefined): Place {
  return (cell) => (scale?.apply(cell) as number) + (scale?.bandwidth ?? 0) / 2;
}

/** The reading in a box, on the side of `px` that has more room. */
function box(svg: Make, { heading, entries }: Reading, px: number, layout: Layout): Element {
  const shown = entries.slice(0, Math.floor((layout.height - layout.top - 12) / LINE) - 1);
  const lines = [heading, ...shown.map(({ text }) => text)].map((text) => shorten(text, layout.width - 36));
  const width = widest(lines) + 30;
  const beside = px > layout.width / 2 ? px - width - 10 : px + 10;
  const left = Math.max(1, Math.min(beside, layout.width - width - 1));
  return svg(
    'g',
    { transform: `translate(${left},${layout.top})`, 'text-anchor': 'start', fill: colour('text') },
    svg('rect', {
      width,
      height: lines.length * LINE + 10,
      rx: 4,
      fill: colour('bg'),
      stroke: colour('data'),
    }),
    svg('text', { x: 8, y: LINE + 1, 'font-weight': 600 }, lines[0]),
    ...shown.flatMap(({ layer }, i) => [
      svg('circle', { cx: 12, cy: (i + 2) * LINE - 3, r: 3.5, fill: toneColour(layer.tone) }),
      svg('text', { x: 21, y: (i + 2) * LINE + 1 }, lines[i + 1]),
    ]),
  );
}

/** The stop that a key leads to from the one at `at`, of `count`. From none, the arrows start at the last. */
function stopAfter(key: string, at: number | undefined, count: number): number | undefined {
  const page = Math.ceil(count / 10);
  const steps = { ArrowLeft: -1, ArrowRight: 1, PageUp: -page, PageDown: page, Home: -count, End: count };
  if (!Object.hasOwn(steps, key)) return undefined;
  const step = at === undefined && key !== 'Home' ? 0 : steps[key as keyof typeof steps];
  return Math.min(Math.max((at ?? count - 1) + step, 0), count - 1);
}

/** Shows the values nearest to the pointer, or those that the keys lead to, which are also in `data-text`.
 * It costs nothing until then, and leaves every event to the page as well. */
export function addReadOut(svg: Make, drawing: SVGSVGElement & Plot, chart: Chart, layout: Layout): void {
  const readOut = drawing.appendChild(svg('g', { class: 'lv-read-out', 'pointer-events': 'none' }));
  const place = { x: placeOn(drawing.scale('x')), y: placeOn(drawing.scale('y')) };
  const showAt = (x: number, y: number): void => {
    const reading = readingAt(chart, place, x, y);
    const px = reading ? place.x(reading.x) : NaN;
    if (!reading || !(px >= layout.left && px <= layout.right)) return readOut.replaceChildren();
    const rings = reading.entries
      .filter(({ layer }) => layer.mark === 'line' || layer.mark === 'dots')
      .map(({ layer, y }) =>
        svg('circle', {
          cx: px,
          cy: place.y(y),
          r: 3.5,
          fill: colour('bg'),
          stroke: toneColour(layer.tone),
          'stroke-width': 2,
        }),
      );
    const rule = svg('path', { d: `M${px},${layout.top}V${layout.bottom}`, stroke: colour('data') });
    readOut.replaceChildren(rule, ...rings, box(svg, reading, px, layout));
    readOut.setAttribute(
      'data-text',
      [reading.heading, ...reading.entries.map(({ text }) => text)].join('. '),
    );
  };
  const show = ({ clientX, clientY }: PointerEvent): void => {
    const { left, top, width } = drawing.getBoundingClientRect();
    const zoom = layout.width / width;
    showAt((clientX - left) * zoom, (clientY - top) * zoom);
  };
  let stops: (readonly [number, number])[] | undefined;
  let at: number | undefined;
  drawing.setAttribute('tabindex', '0');
  drawing.addEventListener('keydown', (event) => {
    stops ??= stopsOf(chart, place).filter(([x]) => x >= layout.left && x <= layout.right);
    const next = stopAfter(event.key, at, stops.length);
    if (next === undefined || next < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    showAt(...stops[(at = next)]);
  });
  drawing.addEventListener('blur', () => readOut.replaceChildren());
  drawing.addEventListener('pointermove', show);
  drawing.addEventListener('pointerdown', show);
  drawing.addEventListener('pointerleave', ({ pointerType }) => {
    if (pointerType !== 'touch') readOut.replaceChildren();
  });
}
