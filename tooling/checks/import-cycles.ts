import { posix } from 'node:path';
import { CORE_PARTS } from './layers';
import type { Member } from './read-workspace';

type Graph = ReadonlyMap<string, readonly string[]>;

/** The files of its own package that each file imports, for values or for types. */
function graphOf({ imports }: Member): Graph {
  const graph = new Map<string, string[]>(imports.map(({ file }) => [file, []]));
  for (const { file, specifier } of imports) {
    if (!specifier.startsWith('.')) continue;
    const path = posix.join(posix.dirname(file), specifier).replace(/\.[jt]sx?$|\/$/, '');
    // A file that imports nothing is not in the graph, and is in no cycle.
    const target = ['.ts', '.tsx', '/index.ts'].map((end) => path + end).find((name) => graph.has(name));
    graph.get(file)?.push(target ?? path);
  }
  return graph;
}

/** The shortest chain of imports from a file to another that is wanted. */
function chain(graph: Graph, start: string, wanted: (file: string) => boolean): string[] | null {
  const chains = new Map([[start, [start]]]);
  for (const [file, before] of chains) {
    for (const next of graph.get(file) ?? []) {
      if (wanted(next)) return [...before, next];
      if (!chains.has(next)) chains.set(next, [...before, next]);
    }
  }
  return null;
}

/** One line for each cycle, so that every file in a cycle is named. The layers rule out those between packages. */
export function importCycles(members: readonly Member[]): string[] {
  const named = new Set<string>();
  return members.map(graphOf).flatMap((graph) =>
    [...graph.keys()].flatMap((file) => {
      const cycle = named.has(file) ? null : chain(graph, file, (next) => next === file);
      cycle?.forEach((name) => named.add(name));
      return cycle ? [`Import cycle: ${cycle.join(' → ')}`] : [];
    }),
  );
}

const partOf = (file: string): number => CORE_PARTS.indexOf(file.split('/')[3]);

/** One line for each entry point of core that reaches a later one, also by way of other files. */
export function corePartViolations(members: readonly Member[]): string[] {
  const core = members.filter(({ folder }) => folder === 'packages/core');
  return core.map(graphOf).flatMap((graph) =>
    CORE_PARTS.flatMap((part, index) => {
      const [shortest] = [...graph.keys()]
        .filter((file) => partOf(file) === index)
        .map((file) => chain(graph, file, (next) => partOf(next) > index))
        .filter((found) => found !== null)
        .sort((a, b) => a.length - b.length);
      return shortest ? [`core's ${part} imports a later entry point: ${shortest.join(' → ')}`] : [];
    }),
  );
}
