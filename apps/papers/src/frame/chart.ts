import * as Plot from '@observablehq/plot';
import type { Chart } from './study';

/** A chart with its legend. The values that are not numbers leave gaps. */
export function drawChart({ x, y, logY, series }: Chart, document: Document): Element {
  const marks = series.map(({ name, mark, ...values }) => {
    const points = Array.from(values.y, (value, i) => {
      const at = values.x[i];
      return { x: typeof at === 'string' ? new Date(at) : at, y: value, name };
    });
    const channels = { x: 'x', y: 'y', stroke: 'name' };
    return mark === 'dots'
      ? Plot.dot(points, { ...channels, r: 3 })
      : Plot.line(points, { ...channels, strokeWidth: points.length > 500 ? 0.8 : 1.6 });
  });
  return Plot.plot({
    document,
    width: 760,
    height: 320,
    marginLeft: 56,
    marginBottom: 40,
    x: { label: x },
    y: { label: y, grid: true, ...(logY && { type: 'log', tickFormat: '~g' }) },
    color: { legend: true, domain: [...new Set(series.map(({ name }) => name))] },
    marks,
  });
}
