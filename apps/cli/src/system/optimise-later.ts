import { statSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';

const SMALL = 1e6;

function isSmallFile(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size < SMALL;
  } catch {
    // Reading the file reports any fault in its path.
    return false;
  }
}

/**
 * For a small file, makes V8 wait some fifteen times as long before it optimises a function. One fit runs most of its
 * loops once, so their fast code would come too late. On Node 20 this spares two fifths of the processor time of a fit
 * to 5,000 prices, nearly all of it on V8's own threads. Later versions complain of the flag, and on Node 24 the flags
 * that replace it spare under a tenth, and nothing on the main thread.
 */
export function optimiseLater(file: string): void {
  if (process.versions.v8.startsWith('11.3.') && isSmallFile(file))
    setFlagsFromString('--interrupt-budget=1000000');
}
