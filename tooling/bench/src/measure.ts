import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const fromRoot = (path: string): string => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export const BATCHES = 6;

/** Milliseconds a call: the fastest of some batches of 150 ms or more, after a second of warming up. Noise only adds. */
export async function time(call: () => unknown, batches = BATCHES, warmUp = 1000): Promise<number> {
  const batch = async (least: number): Promise<number> => {
    const start = performance.now();
    let calls = 0;
    do {
      const result = call();
      if (result instanceof Promise) await result;
      calls++;
    } while (performance.now() - start < least);
    return (performance.now() - start) / calls;
  };
  await batch(warmUp);
  const times: number[] = [];
  while (times.length < batches) times.push(await batch(150));
  return Math.min(...times);
}

/** Runs Node in the benchmark's folder, where the packages resolve, and answers its standard output. */
export function node(...args: string[]): string {
  const run = spawnSync(process.execPath, args, {
    cwd: fromRoot('tooling/bench'),
    // Settings such as NODE_EXTRA_CA_CERTS slow every start, and would flatter a ratio to `node -e 0`.
    env: {},
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (run.status !== 0) throw new Error(`node ${args.join(' ')} failed: ${run.stderr}`);
  return run.stdout;
}

/** The built command's arguments for `node`. */
export const logvol = (...args: string[]): string[] => [fromRoot('apps/cli/dist/main.js'), ...args];

/** Code for a process's own peak of resident bytes. Linux carries `maxRSS` over from the parent, so there it is read from /proc. */
export const OWN_PEAK = `(1024 * (process.platform === 'linux'
  ? /VmHWM:\\s*(\\d+)/.exec(process.getBuiltinModule('fs').readFileSync('/proc/self/status', 'utf8'))[1]
  : process.resourceUsage().maxRSS))`;

/** In a fresh process, the peak resident bytes before and after `work`. `setUp` sees the toolkit as `logvol`. */
export function peakMemory(setUp: string, work: string): { before: number; after: number } {
  const script = `
    import * as logvol from '@logvol/toolkit';
    ${setUp};
    const before = process.memoryUsage().rss;
    ${work};
    console.log(JSON.stringify({ before, after: ${OWN_PEAK} }));`;
  return JSON.parse(node('--input-type=module', '-e', script)) as { before: number; after: number };
}

/** Both sides measured in turn three times, and the fastest of each, so that a slow spell of the machine hits neither alone. */
export async function inTurn(...sides: (() => number | Promise<number>)[]): Promise<number[]> {
  const fastest = sides.map(() => Infinity);
  for (let round = 0; round < 3; round++) {
    for (const [i, side] of sides.entries()) fastest[i] = Math.min(fastest[i], await side());
  }
  return fastest;
}
