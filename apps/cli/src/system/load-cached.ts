import { isAscii } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

interface Loaded<Exports> {
  readonly exports: Exports;
  /** Writes the code compiled so far beside the file. */
  readonly saveCache: () => void;
}

/** V8 tells sources apart only by their length, so a cache starts with the whole source that it was made from. */
function readCache(path: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(path);
    return source.equals(cache.subarray(0, source.length)) ? cache.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Runs a CommonJS file, which the build has wrapped in a function, from the code in its cache. When that is missing,
 * stale or another V8's, the source is compiled as usual. The file cannot use `import()`.
 */
export function loadCached<Exports>(filename: string, require: NodeJS.Require): Loaded<Exports> {
  const source = readFileSync(filename);
  const path = `${filename}.cache`;
  const text = source.toString(isAscii(source) ? 'latin1' : 'utf8');
  const script = new Script(text, {
    filename,
    cachedData: readCache(path, source),
  });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, require, filename);
  return {
    exports: module.exports,
    saveCache: () => writeFileSync(path, Buffer.concat([source, script.createCachedData()])),
  };
}
