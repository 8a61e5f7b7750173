import { readdirSync, readFileSync, statSync, type BigIntStats } from 'node:fs';
import { join } from 'node:path';
import { onFile } from './file-error';
import { refuse } from './plan';
import type { BatchInput } from './types';

/** A file that the threads open themselves, or content in memory that they share. */
export interface Source {
  readonly name: string;
  readonly content?: Uint8Array;
  /** The content was given as text, so it has no encoding to be found. */
  readonly isText?: boolean;
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    // The thread that reads the path says what is wrong with it, on the file's own line.
    return undefined;
  }
}

function shared(name: string, given: Uint8Array | string): Source {
  const bytes = typeof given === 'string' ? Buffer.from(given) : given;
  const content = new Uint8Array(new SharedArrayBuffer(bytes.length));
  content.set(bytes);
  return { name, content, isText: typeof given === 'string' };
}

/** The inputs with each folder replaced by its files, in the order of their names. None may be among `outputs`. */
export function sourcesOf(inputs: readonly BatchInput[], outputs: readonly string[]): Source[] {
  const written = outputs.map(statOf).filter((stats) => stats?.isFile());
  const isOutput = ({ dev, ino }: BigIntStats): boolean =>
    written.some((own) => own?.dev === dev && own.ino === ino);
  const filesIn = (folder: string): Source[] =>
    onFile('read', folder, () => readdirSync(folder))
      .filter((name) => !name.startsWith('.'))
      .sort()
      .map((name) => ({ name: join(folder, name) }))
      .filter(({ name }) => {
        const stats = statOf(name);
        return stats === undefined || (stats.isFile() && !isOutput(stats));
      });

  const sources = inputs.flatMap((input): Source[] => {
    if (typeof input !== 'string') return [shared(input.name, input.content)];
    const stats = statOf(input);
    if (stats?.isDirectory()) return filesIn(input);
    if (stats && isOutput(stats))
      refuse('output', `"${input}" is both an input and an output. Keep the results apart from the input.`);
    // A pipe can be read only once.
    if (stats?.isFIFO())
      return [
        shared(
          input,
          onFile('read', input, () => readFileSync(input)),
        ),
      ];
    return [{ name: input }];
  });
  return sources.length > 0
    ? sources
    : refuse('file', 'There is no file to read. Name a file, or a folder of files.');
}
