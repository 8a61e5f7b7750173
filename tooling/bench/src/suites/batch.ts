import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { threadRunner } from '@logvol/batch';
import { logGarch, nextDates, type Job } from '@logvol/toolkit';
import { logvol, node, OWN_PEAK } from '../measure';
import { rounded, speedUp, type Row } from '../row';
import { timeJobs } from './queue';

const SERIES = 2000;
const ROWS = 2500;

function simulate(): Float64Array[] {
  const truth = logGarch().withParams({ omega: 0.06, alpha1: 0.05, beta1: 0.9 });
  return Array.from({ length: SERIES }, (_, i) => truth.simulate({ length: ROWS, seed: i + 1 }).returns);
}

/** A file of dated prices for each series. */
function writePrices(folder: string, series: readonly Float64Array[]): string[] {
  const dates = nextDates(['2010-01-04', '2010-01-05'], ROWS);
  mkdirSync(folder);
  return series.map((returns, i) => {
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
    if (isMainThread) process.on('exit', () => console.log(JSON.stringify({ ...process.cpuUsage(), bytes: ${OWN_PEAK} })));`;
  const command = logvol('batch', ...inputs, '--threads', String(threads), '--output', output, '--overwrite');
  const start = performance.now();
  const printed = node('--import', `data:text/javascript,${encodeURIComponent(report)}`, ...command);
  const wall = performance.now() - start;
  const { user, system, bytes } = JSON.parse(printed) as NodeJS.CpuUsage & { bytes: number };
  return { wall, cpu: (user + system) / 1000, bytes };
}

function* fromFiles(series: readonly Float64Array[]): Iterable<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'logvol-bench-'));
  try {
    const prices = join(folder, 'prices');
    const files = writePrices(prices, series);
    const output = (threads: number): string => join(folder, `${threads}.jsonl`);
    const rounds = [1, 2].map(() => [1, 2].map((threads) => run([prices], threads, output(threads))));
    const least = (what: keyof Usage): number[] =>
      [0, 1].map((side) => Math.min(...rounds.map((round) => round[side][what])));
    const [one, two] = least('wall');
    if (!readFileSync(output(1)).equals(readFileSync(output(2))))
      throw new Error('The results depend on the threads.');
    yield speedUp('Batch of 2,000 files of 2,500 rows, on two threads', two, 'one thread', one, 1.7);

    const [cpuOne, cpuTwo] = least('cpu');
    yield {
      name: 'CPU time of that batch',
      measured: `${rounded(cpuTwo)} ms; one thread ${rounded(cpuOne)} ms`,
      figure: cpuTwo / cpuOne,
      unit: '× the time',
    };

    const [few, many] = [
      least('bytes')[1],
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

/** Milliseconds for the jobs on new threads, which must load and compile the code, and then on the same threads again. */
async function timeTwice(jobs: readonly Job[], threads: number): Promise<{ fresh: number; warm: number }> {
  const runner = threadRunner({ threads });
  try {
    return { fresh: await timeJobs(runner, jobs), warm: await timeJobs(runner, jobs) };
  } finally {
    await runner.close();
  }
}

async function* fromArrays(series: readonly Float64Array[]): AsyncIterable<Row> {
  const jobs = series.map((returns): Job => ({ command: 'fit', data: { returns } }));
  const [one, two] = [1, 2].map(() => ({ fresh: Infinity, warm: Infinity }));
  for (const threads of [1, 2, 1, 2, 1, 2]) {
    const [side, { fresh, warm }] = [threads === 1 ? one : two, await timeTwice(jobs, threads)];
    side.fresh = Math.min(side.fresh, fresh);
    side.warm = Math.min(side.warm, warm);
  }
  yield speedUp(
    'The same 2,000 series as arrays, on two new threads',
    two.fresh,
    'one thread',
    one.fresh,
    1.7,
  );
  yield speedUp('Those arrays again, on the warm threads', two.warm, 'one thread', one.warm);
}

export async function* batchSuite(): AsyncIterable<Row> {
  const series = simulate();
  yield* fromFiles(series);
  yield* fromArrays(series);
}
