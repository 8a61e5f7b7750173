import { LogvolError } from '@logvol/core';
import { plot, type Plot } from '@observablehq/plot';
import { thinChart } from '../view/thin';
import type { Chart } from '../view/types';
import { axisMarks, axisTitles } from './axes';
import { maker, setAttributes, SVG } from './element';
import { layOut } from './layout';
import { legend } from './legend';
import { layerMarks } from './marks';
import { fontFamily } from './palette';
import { addReadOut } from './read-out';
import { FONT_SIZE } from './text';
import type { Drawing, DrawOptions } from './types';

const NARROWEST = 200;

/** A layer gets a least and a greatest value for each pixel, unless it shares the chart with many long ones. */
function pointsFor({ layers }: Chart, width: number): number {
  const long = layers.filter(({ x }) => x.length > width / 2).length;
  return width * Math.min(2, 8 / long);
}

function checkOptions({ width, range, document }: DrawOptions): void {
  const refuse = (message: string): never => {
    throw new LogvolError('invalid-option', message);
  };
  if (!Number.isFinite(width) || width < 0) refuse(`The chart's width is ${width}. Give a number of pixels.`);
  if (range && !(range.every(Number.isFinite) && range[0] <= range[1])) {
    refuse(`The chart's range is ${range.join(' to ')}. Give two numbers, the lower first.`);
  }
  if (!document) refuse('There is no page to draw the chart in. Give a document, or use chartSvg.');
}

/** Draws a chart with its legend, but not its title or caption. */
export function drawChart(whole: Chart, options: DrawOptions): Drawing {
  const { document = globalThis.document, interactive = false } = options;
  checkOptions({ ...options, document });
  const width = Math.max(NARROWEST, Math.round(options.width));
  const range = whole.x.scale === 'date' || whole.x.scale === 'row' ? options.range : undefined;
  const chart = thinChart(whole, pointsFor(whole, width), range);
  const svg = maker(document, SVG);
  const key = legend(svg, chart.layers, width);
  const layout = layOut(chart, width, key.height + (chart.y.label === '' ? 6 : 22), range);
  const clip = [chart.x, chart.y].some(({ scale, domain }) => scale !== 'category' && (range ?? domain));
  const drawing = plot({
    document,
    className: 'lv-chart',
    width,
    height: layout.height,
    marginTop: layout.top,
    marginRight: width - layout.right,
    marginBottom: layout.height - layout.bottom,
    marginLeft: layout.left,
    x: { ...layout.x.scale, axis: null },
    y: { ...layout.y.scale, axis: null },
    marks: [axisMarks(chart, layout), layerMarks(chart, layout, clip)],
  }) as SVGSVGElement & Plot;

  // The drawing is one image to a screen reader, and ARIA forbids the labels that Plot gives its parts.
  for (const part of drawing.querySelectorAll('[aria-label]')) part.removeAttribute('aria-label');
  drawing.querySelector('style')?.remove();
  setAttributes(drawing, {
    role: 'img',
    'aria-label': chart.title,
    'font-family': fontFamily,
    'font-size': FONT_SIZE,
  });
  drawing.append(key.element, axisTitles(svg, chart, layout));
  if (interactive) addReadOut(svg, drawing, range ? thinChart(whole, Infinity, range) : whole, layout);
  return drawing;
}
