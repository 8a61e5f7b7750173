import { LogvolError } from '@logvol/core';
import { orRefusal, say } from '@logvol/core/internal/options';
import { readSaved, type NamedFile } from '@logvol/toolkit';
import { textOfSaved, type Saved } from '@logvol/toolkit/internal';
import { readInput } from './read-input';

const textOf = ({ content }: NamedFile): string =>
  typeof content === 'string' ? content : textOfSaved(content);

export const readSavedText = async (path: string): Promise<string> => textOf(await readInput(path));

export async function readSavedFile(path: string): Promise<Saved> {
  const file = await readInput(path);
  const saved = orRefusal(() => readSaved(textOf(file)));
  if (!(saved instanceof LogvolError)) return saved;
  throw new LogvolError(saved.code, say`Cannot load "${file.name}". ${saved}`, { option: 'load' });
}
