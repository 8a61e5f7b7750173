/** The series of the examples, whose names are data and not part of the interface. */
const seriesNames = /\b(DAX|FTSE|PEG)\b/g;

function* entries(value: unknown, path: string): Generator<readonly [path: string, type: string]> {
  const type = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  if (path !== '') yield [path, type];
  if (Array.isArray(value)) for (const item of value) yield* entries(item, `${path}[]`);
  else if (type === 'object') {
    for (const [key, item] of Object.entries(value as object)) {
      const name = key.replace(seriesNames, '<series>');
      const step = /^[A-Za-z<][\w<>]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
      yield* entries(item, (path + step).replace(/^\./, ''));
    }
  }
}

/**
 * A sorted line `path: type` for every key in any of the results. Any value may be `null`, so that is
 * written only where no result shows another type.
 */
export function jsonKeys(results: readonly unknown[]): string[] {
  const types = new Map<string, Set<string>>();
  for (const result of results)
    for (const [path, type] of entries(result, '')) types.set(path, (types.get(path) ?? new Set()).add(type));
  return [...types.keys()].sort().map((path) => {
    const known = [...(types.get(path) ?? [])].filter((type) => type !== 'null');
    return `${path}: ${known.sort().join(' | ') || 'null'}`;
  });
}
