import type { Path } from '@logvol/core';
import { secondsOf } from '@logvol/core/internal/data';
import { invalidOption } from '@logvol/core/internal/options';
import type { BacktestRows } from '@logvol/forecast';
import { finite } from '../summary/finite';
import { cells, chart } from './blocks';
import { FEWEST_POINTS, thinLayer } from './thin';
import type { Axis, Chart, Layer, Tone, ViewOptions } from './types';

const DEFAULT_POINTS = 2000;

/** The rows of a series as an axis. */
export interface Timeline {
  readonly axis: Axis;
  readonly x: readonly number[];
}

/** Without dates the rows are numbered from `firstRow`. The hour that repeats when clocks go back stands still. */
export function timeline(
  dates: readonly string[] | null | undefined,
  length: number,
  firstRow = 1,
): Timeline {
  const x: number[] = [];
  let latest = -Infinity;
  for (let t = 0; t < length; t++) {
    latest = Math.max(latest, dates ? 1000 * secondsOf(dates[t]) : firstRow + t);
    x.push(latest);
  }
  return { axis: dates ? { label: 'Date', scale: 'date' } : { label: 'Observation', scale: 'row' }, x };
}

function pointsOf({ points = DEFAULT_POINTS }: ViewOptions): number {
  if (Number.isInteger(points) && points >= FEWEST_POINTS) return points;
  throw invalidOption('points', `must be a whole number of at least ${FEWEST_POINTS}, not ${points}.`);
}

/** Makes layers over the rows. Each is thinned as it is made, so that only one is ever held in full. */
export interface Drawing {
  /** A chart of full width over these rows. */
  chart(fields: Omit<Chart, 'kind' | 'size' | 'x'>): Chart;
  line(name: string, tone: Tone, y: ArrayLike<number | null>): Layer;
  band(name: string, tone: Tone, low: ArrayLike<number | null>, high: ArrayLike<number | null>): Layer;
  /** Marks the rows that pass the test, if there are any. */
  marks(
    name: string,
    mark: 'dots' | 'rug',
    y: ArrayLike<number>,
    isMarked: (row: number) => boolean,
  ): Layer[];
}

export function drawing({ axis, x }: Timeline, options: ViewOptions): Drawing {
  const points = pointsOf(options);
  const thin = (layer: Layer): Layer => thinLayer(layer, { x: axis, y: { label: '' } }, points);
  return {
    chart: ({ y, layers, ...words }) => chart({ ...words, size: 'full', x: axis, y, layers }),
    line: (name, tone, y) => thin({ name, mark: 'line', tone, x, y: cells(y) }),
    band: (name, tone, low, high) => thin({ name, mark: 'band', tone, x, y: cells(low), y2: cells(high) }),
    marks(name, mark, y, isMarked) {
      const rows: number[] = [];
      for (let t = 0; t < x.length; t++) if (isMarked(t)) rows.push(t);
      if (rows.length === 0) return [];
      return [
        thin({ name, mark, tone: 'alert', x: rows.map((t) => x[t]), y: rows.map((t) => finite(y[t])) }),
      ];
    },
  };
}

/** A drawing over a fit's rows. Undated ones that a saved model was carried on over are counted from the first of them. */
export function pathDrawing({ dates, returns }: Path, isCarriedOn: boolean, options: ViewOptions): Drawing {
  const { axis, x } = timeline(dates, returns.length);
  return drawing(
    { axis: isCarriedOn && !dates ? { ...axis, label: 'Later observation' } : axis, x },
    options,
  );
}

/** A drawing over some of a series' rows, which go by their numbers if they have no dates. */
export function rowsDrawing(
  { date, row }: Pick<BacktestRows, 'date' | 'row'>,
  options: ViewOptions,
): Drawing {
  const line = timeline(date, row.length);
  return drawing(date ? line : { ...line, x: Array.from(row) }, options);
}
