import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { threadRunner } from '@logvol/batch';
import { logGarch, nextDates, type Job } from '@logvol/toolkit';
import { inTurn, logvol, node, OWN_PEAK, time } from '../measure';
import { cost, rounded, speedUp, type Row } from '../row';
import { timeJobs } from './queue';

const SERIES = 2000;
const ROWS = 2500;

function simulate(): Float64Array[] {
  const truth = logGarch().withParams({ omega: 0.06, alpha1: 0.05, beta1: 0.9 });
  return Array.from({ length: SERIES }, (_, i) => truth.simulate({ length: ROWS, seed: i + 1 }).returns);
}

/** A file of dated prices for each series. */
function writePrices(folder: string, series: readonly Float64Array[]): void {
  const dates = nextDates(['2010-01-04', '2010-01-05'], ROWS);
  mkdirSync(folder);
  series.forEach((returns, i) => {
    let [text, price] = ['date,close\n', 100];
    for (let t = 0; t < ROWS; t++)
      text += `${dates[t]},${(price *= Math.exp(returns[t] / 100)).toFixed(5)}\n`;
    writeFileSync(join(folder, `${String(i).padStart(4, '0')}.csv`), text);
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

/** `fit` is the milliseconds of one series' fit alone. */
function* fromFiles(series: readonly Float64Array[], fit: number): Iterable<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'logvol-bench-'));
  try {
    const prices = join(folder, 'prices');
    writePrices(prices, series);
    const output = (threads: number): string => join(folder, `${threads}.jsonl`);
    const rounds = [1, 2].map(() => [1, 2].map((threads) => run([prices], threads, output(threads))));
    const least = (what: keyof Usage): number[] =>
      [0, 1].map((side) => Math.min(...rounds.map((round) => round[side][what])));
    const [one, two] = least('wall');
    if (!readFileSync(output(1)).equals(readFileSync(output(2))))
      throw new Error('The results depend on the threads.');
    yield cost('Each file in a batch of 2,000 files of 2,500 rows', one / SERIES, 'its fit', fit, 3);
    yield speedUp('That batch on two threads', two, 'one thread', one);

    const [cpuOne, cpuTwo] = least('cpu');
    yield {
      name: 'CPU time of that batch on two threads',
      measured: `${rounded(cpuTwo)} ms; one thread ${rounded(cpuOne)} ms`,
      figure: cpuTwo / cpuOne,
      unit: '× the time',
    };

    const peak = (copies: number): number => run(Array<string>(copies).fill(prices), 2, output(2)).bytes;
    const peaks = [least('bytes')[1], peak(4), peak(12)];
    const counts = ['2,000', '8,000', '24,000'];
    for (const i of [1, 2]) {
      yield {
        name: `Peak memory of a batch of ${counts[i]} files`,
        measured: `${rounded(peaks[i] / 1e6)} MB; ${counts[i - 1]} files ${rounded(peaks[i - 1] / 1e6)} MB`,
        figure: peaks[i] / peaks[i - 1],
        unit: '× the memory',
        target: { atMost: 1.25 },
      };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Milliseconds for the jobs on new threads, which must load and compile the code. */
async function timeFresh(jobs: readonly Job[], threads: number): Promise<number> {
  const runner = threadRunner({ threads });
  try {
    return await timeJobs(runner, jobs);
  } finally {
    await runner.close();
  }
}

/** V8 goes on compiling for some thousands of fits, since much of the code runs only once in each. */
const WARMING_FITS_A_THREAD = 8000;

/** Milliseconds for the jobs on one thread and on two, once V8 has little left to compile. */
async function timeWarm(jobs: readonly Job[]): Promise<number[]> {
  const runners = [1, 2].map((threads) => threadRunner({ threads }));
  try {
    for (const [i, runner] of runners.entries()) {
      for (let fits = 0; fits < (i + 1) * WARMING_FITS_A_THREAD; fits += jobs.length)
        await timeJobs(runner, jobs);
    }
    return await inTurn(...runners.map((runner) => () => timeJobs(runner, jobs)));
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
}

async function* fromArrays(series: readonly Float64Array[]): AsyncIterable<Row> {
  const jobs = series.map((returns): Job => ({ command: 'fit', data: { returns } }));
  const [one, two] = await inTurn(...[1, 2].map((threads) => () => timeFresh(jobs, threads)));
  yield speedUp('The same 2,000 series as arrays, on two new threads', two, 'one thread', one);
  const [warmOne, warmTwo] = await timeWarm(jobs);
  yield speedUp('Those arrays on two warm threads', warmTwo, 'one thread', warmOne, 1.7);
}

export async function* batchSuite(): AsyncIterable<Row> {
  const series = simulate();
  const model = logGarch();
  let next = 0;
  const fit = await time(() => model.fit(series[next++ % SERIES]).standardErrors);
  yield* fromFiles(series, fit);
  yield* fromArrays(series);
}
