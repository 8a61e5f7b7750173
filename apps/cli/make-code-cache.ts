import { execFileSync } from 'node:child_process';

const DAY = 864e5;

/** Daily prices whose swings come and go, laid out as downloads often are. */
function pricesCsv(): string {
  const rows = Array.from({ length: 1000 }, (_, t) => {
    const date = new Date(t * DAY).toLocaleDateString('en-US', { timeZone: 'UTC' });
    const price = (100 + (2 + Math.sin(t / 20)) * Math.sin(t * t)).toFixed(2);
    return `${date},${price},${price},${1000 + t}\n`;
  });
  return `Date,Close,Adj Close,Volume\n${rows.join('')}`;
}

/** Has the built command fit a file, and keep the code that V8 compiled on the way. */
export function makeCodeCache(main: string): void {
  const script = "process.on('exit', require(process.argv[1]).saveCache)";
  execFileSync(process.execPath, ['-e', script, main, 'fit', '-'], {
    input: pricesCsv(),
    stdio: 'pipe',
    // V8 takes a cache only under the flags that it was made with.
    env: { ...process.env, NODE_OPTIONS: '' },
  });
}
