import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { LogvolError } from '@logvol/toolkit';

function canWriteIn(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return statSync(folder).isDirectory();
  } catch {
    return false;
  }
}

function faultOf(page: string, inputs: readonly string[]): string | null {
  if (!canWriteIn(dirname(page))) return 'is not in a folder that can be written to';
  if (!existsSync(page)) return /(^|[\\/])$/.test(page) ? 'is not the name of a file' : null;
  if (!statSync(page).isFile()) return 'is not a plain file';
  return inputs.some((input) => realpathSync(input) === realpathSync(page))
    ? 'is one of the data files'
    : null;
}

/** Refuses, before the studies take their time, a page that cannot be written or that would replace an input. */
export function checkPage(page: string, inputs: readonly string[]): void {
  const fault = faultOf(page, inputs);
  if (fault !== null)
    throw new LogvolError('invalid-option', `--page "${page}" ${fault}. Choose another path.`);
}
