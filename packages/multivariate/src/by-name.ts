import type { ByName } from './types';

export function byName<Value>(names: readonly string[], value: (i: number) => Value): ByName<Value> {
  return Object.fromEntries(names.map((name, i) => [name, value(i)]));
}

/** An entry, never one that objects inherit. */
export function entryOf<Value>(record: ByName<Value> | undefined, name: string): Value | undefined {
  return record !== undefined && Object.hasOwn(record, name) ? record[name] : undefined;
}

/** The places of the names in sorted order. Work done in that order does not depend on the order of the columns. */
export function sortedPlaces(names: readonly string[]): number[] {
  return [...names.keys()].sort((a, b) => (names[a] < names[b] ? -1 : 1));
}
