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
 * loops once, so their fast code would come too late, and making it would take a third of the command's processor
 * time. The flag is that of Node 20's V8, and later ones complain of it.
 */
export function optimiseLater(file: string): void {
  if (process.versions.v8.startsWith('11.3.') && isSmallFile(file))
    setFlagsFromString('--interrupt-budget=1000000');
}
