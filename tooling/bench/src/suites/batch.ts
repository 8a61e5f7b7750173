import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { logGarch, nextDates } from '@logvol/toolkit';
import { inTurn, logvol, node } from '../measure';
import { rounded, speedUp, type Row } from '../row';

const SERIES = 2000;
const ROWS = 2500;

/** A file of dated prices for each series. */
function writePrices(folder: string): string[] {
  const truth = logGarch().withParams({ omega: 0.06, alpha1: 0.05, beta1: 0.9 });
  const dates = nextDates(['2010-01-04', '2010-01-05'], ROWS);
  mkdirSync(folder);
  return Array.from({ length: SERIES }, (_, i) => {
    const { returns } = truth.simulate({ length: ROWS, seed: i + 1 });
    let [text, price] = ['date,close\n', 100];
    for (let t = 0; t < ROWS; t++)
      text += `${dates[t]},${(price *= Math.exp(returns[t] / 100)).toFixed(5)}\n`;
    const file = join(folder, `${String(i).padStart(4, '0')}.csv`);
    writeFileSync(file, text);
    return file;
  });
}

interface Usage {
  readonly wall: number;
  readonly cpu: number;
  readonly bytes: number;
}

/** The whole command in a fresh process, which reports its own use of the machine as it ends. Times are in milliseconds. */
function run(inputs: readonly string[], threads: number, output: string): Usage {
  const report = `import { isMainThread } from 'node:worker_threads';
    if (isMainThread) process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())));`;
  const command = logvol('batch', ...inputs, '--threads', String(threads), '--output', output, '--overwrite');
  const start = performance.now();
  const printed = node('--import', `data:text/javascript,${encodeURIComponent(report)}`, ...command);
  const wall = performance.now() - start;
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(printed) as NodeJS.ResourceUsage;
  return { wall, cpu: (userCPUTime + systemCPUTime) / 1000, bytes: maxRSS * 1024 };
}

export async function* batchSuite(): AsyncIterable<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'logvol-bench-'));
  try {
    const prices = join(folder, 'prices');
    const files = writePrices(prices);
    const output = (threads: number): string => join(folder, `${threads}.jsonl`);
    const usages: Usage[][] = [[], []];
    const timed = (threads: number): number => {
      const usage = run([prices], threads, output(threads));
      usages[threads - 1].push(usage);
      return usage.wall;
    };
    const [one, two] = await inTurn(
      () => timed(1),
      () => timed(2),
    );
    if (!readFileSync(output(1)).equals(readFileSync(output(2))))
      throw new Error('The results depend on the threads.');
    yield speedUp('Batch of 2,000 files of 2,500 rows, on two threads', two, 'one thread', one, 1.7);

    const [cpuOne, cpuTwo] = usages.map((runs) => Math.min(...runs.map(({ cpu }) => cpu)));
    yield {
      name: 'CPU time of that batch',
      measured: `${rounded(cpuTwo)} ms; one thread ${rounded(cpuOne)} ms`,
      figure: cpuTwo / cpuOne,
      unit: '× the time',
    };

    const [few, many] = [
      usages[1][0].bytes,
      run([...files, ...files, ...files, ...files], 2, output(2)).bytes,
    ];
    yield {
      name: 'Peak memory of a batch of 8,000 files',
      measured: `${rounded(many / 1e6)} MB; 2,000 files ${rounded(few / 1e6)} MB`,
      figure: many / few,
      unit: '× the memory',
      target: { atMost: 1.25 },
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
