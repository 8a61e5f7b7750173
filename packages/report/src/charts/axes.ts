import { axisX, axisY, frame, ruleY, type Markish } from '@observablehq/plot';
import type { Chart } from '../view/types';
import type { Make } from './element';
import { hasTitle, SLANT, type AxisLayout, type Layout } from './layout';
import { colour } from './palette';
import { shorten } from './text';

function labelling({ ticks }: AxisLayout): {
  label: null;
  tickFormat: (tick: Date | number | string) => string;
} {
  return { label: null, tickFormat: (tick) => ticks.get(tick instanceof Date ? tick.getTime() : tick) ?? '' };
}

/** The ticks, a faint grid with a firmer line at zero, and the foot of the frame. */
export function axisMarks(chart: Chart, { x, y }: Layout): Markish[] {
  const isGrid = chart.layers.some(({ mark }) => mark === 'cells');
  const [across, up] = [[...x.ticks.keys()], [...y.ticks.keys()]];
  const [fill, stroke] = [colour('muted'), colour('data')];
  const tickRotate = x.slanted ? -SLANT : 0;
  return [
    isGrid ? null : ruleY(up, { stroke: colour('rule'), strokeWidth: 0.7 }),
    y.ticks.has(0) ? ruleY([0], { stroke, strokeWidth: 0.7 }) : null,
    isGrid ? null : frame({ anchor: 'bottom', stroke }),
    axisX(across, { ...labelling(x), fill, stroke, tickSize: isGrid ? 0 : 4, tickPadding: 5, tickRotate }),
    axisY(up, { ...labelling(y), fill, tickSize: 0, tickPadding: 6 }),
  ];
}

/** The titles of the axes, both level: that of y stands above its ticks. */
export function axisTitles(svg: Make, chart: Chart, { width, height, left, right, top }: Layout): Element {
  const titles = svg('g', { fill: colour('muted') });
  if (chart.y.label !== '') {
    titles.appendChild(svg('text', { y: top - 8, 'text-anchor': 'start' }, shorten(chart.y.label, width)));
  }
  if (hasTitle(chart)) {
    titles.appendChild(
      svg('text', { x: (left + right) / 2, y: height - 5 }, shorten(chart.x.label, right - left)),
    );
  }
  return titles;
}
