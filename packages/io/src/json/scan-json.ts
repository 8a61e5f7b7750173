import { LogvolError } from '@logvol/core';
import { checkLimit, limits } from '../limits';
import { pause } from '../pause';
import { quote } from '../phrases';
import type { ReadOptions } from '../types';
import { JsonTree, lineAt } from './json-tree';

/** NaN and Infinity are not JSON, but Python writes them. */
const literal = /-?(?:\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|Infinity)|true|false|null|NaN/y;
const nodesPerPause = 1 << 20;

/** The position after the string that opens at `at`; -1 if it does not close on its line. */
function stringEnd(text: string, at: number): number {
  for (let i = at + 1; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 34) return i + 1;
    if (code === 10) break;
    if (code === 92) i++;
  }
  return -1;
}

function doubled(array: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(2 * array.length);
  larger.set(array);
  return larger;
}

/**
 * Checks JSON or JSON Lines and indexes it, at 8 bytes for each key and value. Unlike JSON.parse, it can stop at a
 * limit, and keeps each value's line, keys that repeat, and the order of keys that are numbers.
 */
export async function scanJson(text: string, file: string, options: ReadOptions): Promise<JsonTree> {
  let [starts, ends] = [new Uint32Array(1024), new Uint32Array(1024)];
  const outer: { node: number; isObject: boolean; size: number }[] = [];
  let open = { node: 0, isObject: false, size: 0 };
  let [at, count, separated] = [0, 1, true];

  const fault = (): LogvolError => {
    const line = lineAt(text, at);
    const cause =
      at < text.length ? `is not valid JSON at ${quote(text.slice(at, at + 30))}` : 'ends too early';
    const message = `Line ${line} of ${file} ${cause}. Correct it, or download the file again; it may have been cut off.`;
    return new LogvolError('unreadable-file', message, { line });
  };
  const addValue = (code: number): void => {
    const isKey = open.isObject && open.size % 2 === 0;
    if ((!separated && outer.length > 0) || (isKey && code !== 34)) throw fault();
    if (count === starts.length) [starts, ends] = [doubled(starts), doubled(ends)];
    if (++open.size > limits.rows) checkLimit(file, 'rows', open.isObject ? open.size / 2 : open.size);
    starts[count] = at;
    separated = code === 91 || code === 123;
    if (separated) {
      checkLimit(file, 'levels of nesting', outer.push(open));
      open = { node: count++, isObject: code === 123, size: 0 };
      at++;
      return;
    }
    literal.lastIndex = at;
    const end = code === 34 ? stringEnd(text, at) : literal.test(text) ? literal.lastIndex : -1;
    if (end < 0) throw fault();
    at = ends[count++] = end;
  };
  const scanUntil = (most: number): void => {
    while (at < text.length && count < most) {
      const code = text.charCodeAt(at);
      if (code <= 32 || code === 0xfeff) at++;
      else if (code === 44 || code === 58) {
        if (separated || (code === 58) !== (open.isObject && open.size % 2 === 1)) throw fault();
        separated = true;
        at++;
      } else if (code === 93 || code === 125) {
        const parent = outer.pop();
        if (!parent || (code === 125) !== open.isObject || (open.isObject && open.size % 2 === 1))
          throw fault();
        ends[open.node] = count;
        open = parent;
        separated = false;
        at++;
      } else addValue(code);
    }
  };
  for (scanUntil(nodesPerPause); at < text.length; scanUntil(count + nodesPerPause)) {
    checkLimit(file, 'keys and values', count);
    await pause(options, at, text.length);
  }
  if (outer.length > 0) throw fault();
  ends[0] = count;
  return new JsonTree(text, starts, ends, open.size > 1 ? 0 : 1);
}
