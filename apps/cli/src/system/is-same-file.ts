import { fstatSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { followLinks } from './write-atomically';

/** Whether an output path is the input under any name: through a link, or as redirected standard input. */
export function isSameFile(input: string, output: string): boolean {
  try {
    const a = input === '-' ? fstatSync(0, { bigint: true }) : statSync(input, { bigint: true });
    const b = statSync(output, { bigint: true });
    return a.isFile() && a.dev === b.dev && a.ino === b.ino;
  } catch {
    // A path that cannot be looked at fails later, when it is read or written, with a better message.
    return false;
  }
}

/** Whether two outputs would be written to one place, which need not exist yet. */
export function isSameOutput(first: string, second: string): boolean {
  try {
    // `statSync` throws on a loop of links, which `followLinks` would never leave.
    for (const path of [first, second]) statSync(path, { throwIfNoEntry: false });
    return followLinks(first) === followLinks(second);
  } catch {
    return resolve(first) === resolve(second);
  }
}
