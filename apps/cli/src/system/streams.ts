import { exitCode } from '../exit-code';

/** Results go to standard output. */
export function print(text: string): void {
  process.stdout.write(text);
}

/** Prints a long result no faster than it is read, and stops when the reader does. */
export async function printChunks(chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) {
    const failure = await new Promise((resolve) => process.stdout.write(chunk, resolve));
    if (failure) return;
  }
}

/** Notices, warnings and errors go to standard error. */
export function tell(text: string): void {
  if (text === '') return;
  // When standard error is closed there is nowhere left to say so.
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(text);
}

/** A reader that stops early, such as `head`, is no failure. A full disk is one. */
export function watchStreams(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    tell(`Error: Cannot write to standard output (${error.code}). Send it elsewhere. [unwritable-file]\n`);
    process.exit(exitCode.badInput);
  });
}
