import { LogvolError } from '@logvol/core';
import { say } from '@logvol/core/internal/options';
import { readSaved, type SavedFit, type SavedMultivariateFit } from '@logvol/toolkit';
import { readInput } from './read-input';

/** Windows PowerShell and Notepad may copy a file as UTF-16, which they mark. */
function textOf(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  return new TextDecoder(mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8').decode(bytes);
}

export async function readSavedText(path: string): Promise<string> {
  const { content } = await readInput(path);
  return typeof content === 'string' ? content : textOf(content);
}

export async function readSavedFile(path: string): Promise<SavedFit | SavedMultivariateFit> {
  const { name, content } = await readInput(path);
  try {
    return readSaved(typeof content === 'string' ? content : textOf(content));
  } catch (error) {
    if (!(error instanceof LogvolError)) throw error;
    throw new LogvolError(error.code, say`Cannot load "${name}". ${error}`, { option: 'load' });
  }
}
