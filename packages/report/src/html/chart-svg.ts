import { check, readOptions, type ChecksOf } from '@logvol/core/internal/options';
import { documentCheck, requireKind } from '../arguments';
import { maker, setAttributes, SVG } from '../charts/element';
import { loadCharts } from '../charts/load-charts';
import { colour } from '../charts/palette';
import { shorten } from '../charts/text';
import type { DrawOptions } from '../charts/types';
import type { Chart } from '../view/types';
import { loadDocument } from './load-document';
import { markup } from './markup';

/** `width` is 800 pixels by default, or 480 for a chart of half size. */
export type SvgOptions = Partial<Omit<DrawOptions, 'interactive'>>;

const checks = {
  document: documentCheck,
  width: check.positive,
  range: check.orNull(check.rule('two numbers', (value) => Array.isArray(value) && value.length === 2)),
} satisfies ChecksOf<SvgOptions>;

const PADDING = 16;
const HEADING = 28;

/** A chart as an SVG file that stands alone: with its title and legend, in plain colours on white. */
export async function chartSvg(chart: Chart, given: SvgOptions = {}): Promise<string> {
  requireKind('chartSvg', chart, 'chart');
  const options = readOptions('chartSvg', given, checks) as SvgOptions;
  const [{ drawChart }, document] = await Promise.all([loadCharts(), loadDocument(options.document)]);
  const { width: wanted = chart.size === 'full' ? 800 : 480, range } = options;
  const drawing = drawChart(chart, { document, width: wanted - 2 * PADDING, range });
  const inner = Number(drawing.getAttribute('width'));
  const width = inner + 2 * PADDING;
  const height = Number(drawing.getAttribute('height')) + HEADING + 2 * PADDING;
  const [x, y] = [-PADDING, -PADDING - HEADING];
  setAttributes(drawing, { xmlns: SVG, width, height, viewBox: `${x} ${y} ${width} ${height}` });
  const svg = maker(document, SVG);
  const heading = {
    y: -14,
    'text-anchor': 'start',
    'font-size': 14,
    'font-weight': 600,
    fill: colour('text'),
  };
  drawing.prepend(
    svg('title', {}, chart.title),
    svg('desc', {}, chart.caption),
    svg('rect', { x, y, width, height, fill: colour('bg') }),
    svg('text', heading, shorten(chart.title, inner, 15.5)),
  );
  // Few programs but browsers know CSS variables.
  return `${markup(drawing).replace(/ (fill|stroke)="var\([\w-]+, (#\w+)\)"/g, ' $1="$2"')}\n`;
}
