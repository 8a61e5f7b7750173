import type { Path, Process, RowData } from '@logvol/core';
import { calendarOf } from '@logvol/core/internal/data';
import { mapNamed } from '@logvol/core/internal/options';
import { Board } from '../system/board';
import { byName } from '../by-name';
import { calm } from '../system/calm';
import { dataFromPaths, dataFromReturns, withLinks } from '../system/link-data';
import { SystemStepper, type EquationsState } from './stepper';
import type { System } from '../system/system';

/** The state that the equations' paths leave, after the earlier one if they carried on from it. */
export function stateAfter(system: System, paths: readonly Path[], earlier?: EquationsState): EquationsState {
  const constants = paths.map(({ state }) => state.constants);
  const board = new Board(system, constants, paths[0].returns.length, earlier?.history).writePaths(paths);
  return { margins: byName(system.names, (i) => paths[i].state), history: board.history() };
}

function rowsOf(data: RowData, from: number, to?: number): RowData {
  const { dates, x = {} } = data;
  const columns = mapNamed(x, (values) => Array.prototype.slice.call(values, from, to));
  return { dates: dates?.slice(from, to), x: columns, ...calendarOf(data) };
}

/** The values of all links, by running the equations side by side from a state. */
function linksAfter(
  system: System,
  equations: readonly Process[],
  series: readonly Float64Array[],
  data: RowData,
  state: EquationsState,
): SystemStepper['links'] {
  const { length } = series[0];
  if (length === 0 || !system.coupled)
    return system.margins.map(({ links }) => links.map(() => new Float64Array(0)));
  const stepper = new SystemStepper(system, equations, { ...data, state, length });
  const returns = new Float64Array(series.length);
  for (let row = 0; row < length; row++) {
    stepper.predict(row);
    for (let i = 0; i < series.length; i++) returns[i] = series[i][row];
    stepper.observe(row, returns);
  }
  return stepper.links;
}

/**
 * Under full feedback each σ needs the others' earlier ones. The first rows, up to where every equation has begun,
 * are filtered again and again: a round settles one more row at least. The rest follow from their state.
 */
function jointData(
  system: System,
  equations: readonly Process[],
  still: readonly Path[],
  data: RowData,
): RowData[] {
  const firsts = still.map(({ sigma }) => sigma.findIndex((value) => !Number.isNaN(value)));
  const head = Math.max(...firsts) + 1;
  const early = rowsOf(data, 0, head);
  const settled = equations.map(({ model, params }, i) => model.withParams(params, still[i].state.constants));
  let paths = still.map((path) => ({
    ...path,
    returns: path.returns.subarray(0, head),
    sigma: new Float64Array(head).fill(NaN) as Float64Array,
  }));
  for (let round = Math.min(...firsts); round < head; round++) {
    const rows = dataFromPaths(system, paths, early);
    paths = paths.map(({ returns }, i) => settled[i].filter(returns, rows[i]));
  }
  const before = dataFromPaths(system, paths, early);
  const later = still.map(({ returns }) => returns.subarray(head));
  const after = linksAfter(system, equations, later, rowsOf(data, head), stateAfter(system, paths));
  return system.margins.map(({ links }, i) =>
    withLinks(system, i, data, (k) => {
      const values = new Float64Array(still[i].returns.length);
      values.set(before[i].x?.[links[k].column] ?? []);
      values.set(after[i][k], head);
      return values;
    }),
  );
}

/** Each equation's rows with the values of its links, so that it can be run alone. */
export function linkedData(
  system: System,
  equations: readonly Process[],
  series: readonly Float64Array[],
  data: RowData,
  state?: EquationsState,
): RowData[] {
  if (state !== undefined) {
    const links = linksAfter(system, equations, series, data, state);
    return equations.map((_, i) => withLinks(system, i, data, (k) => links[i][k]));
  }
  const { feedback } = system.settings;
  const rows = dataFromReturns(
    system,
    series,
    data,
    equations.map(({ constants }) => constants.meanReturn),
  );
  if (feedback === 'none') return rows;
  const still = equations.map((process, i) => calm(process).filter(series[i], rows[i]));
  return feedback === 'arch' ? dataFromPaths(system, still, data) : jointData(system, equations, still, data);
}
