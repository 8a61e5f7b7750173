import { fstatSync, statSync } from 'node:fs';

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
