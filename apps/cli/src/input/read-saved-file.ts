import { LogvolError } from '@logvol/core';
import { readSaved, type SavedFit, type SavedMultivariateFit } from '@logvol/toolkit';
import { readInput } from './read-input';

export async function readSavedFile(path: string): Promise<SavedFit | SavedMultivariateFit> {
  const { name, content } = await readInput(path);
  try {
    return readSaved(typeof content === 'string' ? content : new TextDecoder().decode(content));
  } catch (error) {
    if (!(error instanceof LogvolError)) throw error;
    throw new LogvolError(error.code, `Cannot load "${name}". ${error.message}`, { option: 'load' });
  }
}
