import { isAscii } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

interface Loaded<Exports> {
  readonly exports: Exports;
  /** Writes the code compiled so far beside the file. */
  readonly saveCache: () => void;
}

/**
 * V8 takes the cache of any Node with its own version number, and then crashes on code that another build laid out.
 * Two builds of one Node release differ in their libraries or their settings, so those count too.
 */
function thisNode(): Buffer {
  const { platform, arch, versions, config } = process;
  return Buffer.from(`${JSON.stringify([platform, arch, versions, config.variables])}\n`);
}

/**
 * A cache holds the Node and the whole source that it was made from, and then the code: V8 itself tells sources
 * apart only by their length.
 */
function readCache(path: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(path);
    const node = thisNode();
    const code = node.length + source.length;
    const fits =
      node.equals(cache.subarray(0, node.length)) && source.equals(cache.subarray(node.length, code));
    return fits ? cache.subarray(code) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Runs a CommonJS file, which the build has wrapped in a function, from the code in its cache. When that is missing,
 * stale or another Node's, the source is compiled as usual. The file cannot use `import()`.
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
    saveCache: () => writeFileSync(path, Buffer.concat([thisNode(), source, script.createCachedData()])),
  };
}
