import { cellType } from '../cells/cell-type';
import { spread } from '../spread';
import type { JsonTree } from './json-tree';

/** A run of values in JSON that could be the rows of a table, or one of its columns. */
export interface Run {
  /** The keys that lead to it. */
  readonly path: readonly string[];
  readonly items: Uint32Array;
  /** Whether its items are keyed by dates or row numbers. */
  readonly keyed: boolean;
  /** Whether its items are single values. */
  readonly plain: boolean;
  /** The names of its items' fields, from a list such as `columns` beside it. */
  readonly names?: readonly string[];
  /** The items of an `index` beside it. */
  readonly index?: Uint32Array;
}

const namesKey = /^(columns?|column_?names|fields|headers?)$/i;
/** The items of a longer list are rows, and are not searched for tables of their own. */
const mostWrappers = 100;

function isRowKey(key: string): boolean {
  return /^-?\d+$/.test(key) || cellType(key) === 'date';
}

/** Every list and every object keyed by date, under any wrappers. */
export function findRuns(tree: JsonTree): Run[] {
  const runs: Run[] = [];
  const nameOf = (node: number): string =>
    tree.kind(node) === 'object'
      ? tree.text(tree.children(node).find((child) => /^(name|id|title)$/.test(tree.text(child - 1))) ?? 0)
      : tree.text(node);

  const visit = (node: number, path: string[], beside: Pick<Run, 'names' | 'index'>): void => {
    if (tree.kind(node) === 'scalar') return;
    const items = tree.children(node);
    if (items.length === 0) return;
    const sample = spread(items.length, 8).map((i) => items[i]);
    const plain = sample.every((item) => tree.kind(item) === 'scalar');
    const keyed = tree.kind(node) === 'object';
    if (!keyed || sample.filter((item) => isRowKey(tree.text(item - 1))).length > sample.length / 2) {
      runs.push({ path, items, keyed, plain, ...beside });
      if (plain || items.length > mostWrappers) return;
      items.forEach((item, i) => {
        const isRow = tree.kind(item) === 'list' && tree.kind(item + 1) === 'scalar';
        const step = keyed ? [tree.text(item - 1)] : items.length > 1 ? [String(i + 1)] : [];
        if (!isRow) visit(item, [...path, ...step], {});
      });
      return;
    }
    const listNamed = (name: RegExp): number | undefined =>
      items.find((item) => tree.kind(item) === 'list' && name.test(tree.text(item - 1)));
    const [names, index] = [listNamed(namesKey), listNamed(/^index$/)];
    const shared = {
      names: names === undefined ? undefined : Array.from(tree.children(names).subarray(0, 20_001), nameOf),
      index: index === undefined ? undefined : tree.children(index),
    };
    for (const item of items) if (item !== names) visit(item, [...path, tree.text(item - 1)], shared);
  };
  visit(tree.root, [], {});
  return runs;
}
