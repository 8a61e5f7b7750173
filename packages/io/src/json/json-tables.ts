import { LogvolError } from '@logvol/core';
import { type CellType, cellType, commonType } from '../cells/cell-type';
import { numericDateForm } from '../cells/numeric-date';
import { checkLimit } from '../limits';
import { list } from '../phrases';
import { spread } from '../spread';
import type { Run } from './find-runs';
import type { JsonTree } from './json-tree';

/** Rows and columns of nodes; 0 where a cell is absent. */
export interface Cells {
  /** Null if the file names no column, though its first row may. */
  readonly names: string[] | null;
  readonly columns: readonly Uint32Array[];
  /** The node that each row is written as, if rows are written one by one. */
  readonly records?: Uint32Array;
}

export interface JsonTable {
  readonly name: string;
  /** Its rows; 0 if it holds no cell of the wanted type. */
  readonly size: number;
  cells(): Cells;
}

/** The scalars of a record, named by their keys and positions. */
function flatten(
  tree: JsonTree,
  node: number,
  name: string,
  visit: (name: string, node: number) => void,
): void {
  const kind = tree.kind(node);
  if (kind === 'scalar') return visit(name, node);
  tree.each(node, (child, i) => {
    const key = kind === 'object' ? tree.text(child - 1) : String(i + 1);
    flatten(tree, child, name === '' ? key : `${name}.${key}`, visit);
  });
}

function holds(tree: JsonTree, { items, plain }: Run, type: CellType): boolean {
  let found = false;
  for (const i of spread(items.length, plain ? 200 : 24))
    flatten(tree, items[i], '', (_, node) => (found ||= cellType(tree.text(node)) === type));
  return found;
}

function sampleType(tree: JsonTree, nodes: Uint32Array): string {
  return commonType(spread(nodes.length, 8).map((i) => tree.text(nodes[i])));
}

function keyName(tree: JsonTree, keys: Uint32Array): string {
  const ends = [keys[0], keys[keys.length - 1]].map((key) => tree.text(key));
  return sampleType(tree, keys) === 'date' || numericDateForm(ends) ? 'date' : 'index';
}

/** A table whose rows are objects or lists. */
function fromRecords(tree: JsonTree, run: Run, file: string): Cells {
  const { items, keyed, index, path } = run;
  const isLists = tree.kind(items[items.length - 1]) === 'list';
  if (isLists && !keyed && !run.names && items.length <= 100) {
    // Lists of which the first holds all the dates are columns.
    const columns = Array.from(items, (item) =>
      tree.kind(item) === 'list' ? tree.children(item) : new Uint32Array(),
    );
    const even = columns.every(({ length }) => length === columns[0].length);
    const dated = columns[0].every((node) => cellType(tree.text(node)) === 'date');
    if (even && dated && columns[0].length > 1) return { names: null, columns };
  }
  const fields = new Map<string, Uint32Array>();
  let row = 0;
  const place = (name: string, node: number): void => {
    let column = fields.get(name);
    if (!column) {
      checkLimit(file, 'columns', fields.size + 1);
      checkLimit(file, 'keys and values', (fields.size + 1) * items.length);
      fields.set(name, (column = new Uint32Array(items.length)));
    }
    column[row] = node;
  };
  for (; row < items.length; row++)
    if (tree.text(items[row]) !== 'null') flatten(tree, items[row], '', place);

  const keys = keyed ? items.map((item) => item - 1) : index?.length === items.length ? index : null;
  const columns = [...(keys ? [keys] : []), ...fields.values()];
  const headed =
    sampleType(
      tree,
      Uint32Array.from(columns, (column) => column[0]),
    ) === 'text' && !keys;
  let names: readonly string[] | undefined = isLists ? run.names : [...fields.keys()];
  if (!names && fields.size === 2 && path.length > 0 && !keys && !headed) names = ['', path[path.length - 1]];
  return {
    names: names ? [...(keys ? [keyName(tree, keys)] : []), ...names] : null,
    columns,
    records: items,
  };
}

/** Each run's last key, or its whole path where those repeat. */
function runNames(runs: readonly Run[]): string[] {
  const last = runs.map(({ path }) => path.at(-1) ?? '');
  return last.map((name, i) =>
    last.indexOf(name) === last.lastIndexOf(name) ? name : runs[i].path.join('.'),
  );
}

/** Columns keyed by date or row number, joined on their keys. A key that repeats in a column gets another row. */
function fromKeyed(tree: JsonTree, runs: readonly Run[], file: string): Cells {
  if (runs.length === 1) {
    const keys = runs[0].items.map((item) => item - 1);
    return { names: [keyName(tree, keys), ...runNames(runs)], columns: [keys, runs[0].items], records: keys };
  }
  const keys: number[] = [];
  const rowOfKey = new Map<string, number>();
  const places = runs.map(({ items }) => {
    const taken = new Set<number>();
    return items.map((item, i) => {
      const key = tree.text(item - 1);
      let row = rowOfKey.get(key);
      if (row === undefined || taken.has(row))
        row = i < keys.length && !taken.has(i) && tree.text(keys[i]) === key ? i : keys.push(item - 1) - 1;
      checkLimit(file, 'keys and values', keys.length * Math.max(runs.length, 8));
      rowOfKey.set(key, row);
      taken.add(row);
      return row;
    });
  });
  const columns = runs.map(({ items }, i) => {
    const column = new Uint32Array(keys.length);
    places[i].forEach((row, at) => (column[row] = items[at]));
    return column;
  });
  const keyColumn = Uint32Array.from(keys);
  return { names: [keyName(tree, keyColumn), ...runNames(runs)], columns: [keyColumn, ...columns] };
}

/** Lists of one length, side by side. Values must not lose their dates because one list is short. */
function fromLists(tree: JsonTree, runs: readonly Run[], all: readonly Run[], file: string): Cells {
  const { length } = runs[0].items;
  const parent = ({ path }: Run): string => path.slice(0, -1).join('.');
  const odd = all.find(
    (run) => run.items.length !== length && run.items.length > length / 2 && parent(run) === parent(runs[0]),
  );
  if (odd && sampleType(tree, odd.items) !== 'text') {
    const message = `In ${file}, ${list(runNames(runs), 5)} has ${length} values but ${list(runNames([odd]))} has ${odd.items.length}. Give each column one value a row.`;
    throw new LogvolError('bad-value', message);
  }
  return { names: runNames(runs), columns: runs.map(({ items }) => items) };
}

/** The tables that the runs make: each run of records is one, and runs of single values join as columns. */
export function jsonTables(
  tree: JsonTree,
  runs: readonly Run[],
  file: string,
  wanted: CellType,
): JsonTable[] {
  const tables: JsonTable[] = [];
  const groups = new Map<number, Run[]>();
  const lists = runs.filter(({ plain, keyed }) => plain && !keyed);
  for (const run of runs) {
    if (run.plain) {
      const key = run.keyed ? -1 : run.items.length;
      const group = groups.get(key) ?? [];
      checkLimit(file, 'columns', group.push(run));
      groups.set(key, group);
    } else {
      const size = holds(tree, run, wanted) ? run.items.length : 0;
      tables.push({ name: run.path.join('.') || 'top', size, cells: () => fromRecords(tree, run, file) });
    }
  }
  for (const [key, group] of groups) {
    const isIndex = ({ items, index }: Run): boolean => group.length === 1 && items[0] === index?.[0];
    const isWanted = group.some((run) => !isIndex(run) && holds(tree, run, wanted));
    tables.push({
      name: group[0].path.join('.') || 'top',
      size: isWanted ? Math.max(...group.map(({ items }) => items.length)) : 0,
      cells: () => (key < 0 ? fromKeyed(tree, group, file) : fromLists(tree, group, lists, file)),
    });
  }
  return tables;
}
