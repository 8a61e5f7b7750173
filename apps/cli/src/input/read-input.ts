import { createReadStream, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { LogvolError } from '@logvol/core';
import type { NamedFile } from '@logvol/toolkit';
import { explainFileError } from '../system/explain-file-error';

/** The reader's own limit, applied here before the bytes are held in memory. */
const mostBytes = 500_000_000;

/** The content of FILE: a path, `-` or `example:NAME`. */
export async function readInput(file: string): Promise<NamedFile> {
  if (file.startsWith('example:')) {
    const { exampleCsv } = await import('./example-csv');
    return { name: file, content: exampleCsv(file.slice('example:'.length)) };
  }
  const name = file === '-' ? 'standard input' : file;
  if (file === '-' && process.stdin.isTTY) {
    throw new LogvolError(
      'unreadable-file',
      'Nothing is piped to standard input. Pipe a file in, or give its path.',
    );
  }
  try {
    if (file === '-') return { name, content: await collect(process.stdin, name) };
    const stats = statSync(file);
    checkSize(stats.size, name);
    return {
      name,
      content: stats.isFile() ? readFileSync(file) : await collect(createReadStream(file), name),
    };
  } catch (error) {
    throw new LogvolError('unreadable-file', `Cannot read "${name}": ${explainFileError(error)}.`);
  }
}

/** Each FILE in its turn, and once, although patterns may overlap. */
export async function* readInputs(files: readonly string[]): AsyncGenerator<NamedFile> {
  for (const file of new Map(files.map((path) => [resolve(path), path])).values()) yield readInput(file);
}

async function collect(stream: AsyncIterable<Buffer>, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkSize((size += chunk.length), name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function checkSize(size: number, name: string): void {
  if (size > mostBytes)
    throw new LogvolError('too-large', `"${name}" is over 500 MB. Keep fewer rows or columns.`);
}
