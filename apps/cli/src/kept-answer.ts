import { readFileSync, rmSync, statSync } from 'node:fs';
import type { EnerginetOptions } from '@logvol/toolkit';
import { writeAtomically } from './system/write-atomically';

type Cache = NonNullable<EnerginetOptions['cache']>;

export interface KeptAnswer extends Cache {
  /** The file, if it holds a part of this download. */
  readonly path: string | undefined;
  remove(): void;
}

/**
 * Keeps the first part of a download beside its output: the address on one line, then the answer. It only saves a
 * request, so a file that cannot be read or written is no error.
 */
export function keptAnswer(output: string): KeptAnswer {
  const file = `${output}.logvol-part`;
  let held = false;
  return {
    get path() {
      return held ? file : undefined;
    },
    get(address) {
      try {
        const text = readFileSync(file, 'utf8');
        held = text.startsWith(`${address}\n`);
        return held ? text.slice(address.length + 1) : undefined;
      } catch {
        return undefined;
      }
    },
    set(address, answer) {
      try {
        if (output === '-' || statSync(output, { throwIfNoEntry: false })?.isFile() === false) return;
        writeAtomically(file, [address, '\n', answer]);
        held = true;
      } catch {
        held = false;
      }
    },
    remove: () => void (held && rmSync(file, { force: true })),
  };
}
