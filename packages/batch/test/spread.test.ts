import {
  garch,
  nextDates,
  runJob,
  type BacktestJob,
  type CompareJob,
  type Job,
  type SegmentsJob,
} from '@logvol/toolkit';
import { beforeAll, describe, expect, it } from 'vitest';
import { runOnThreads, threadRunner, type Outcome, type Runner } from '../src';
import { outcomeOf } from '../src/outcome';
import { spread, type Rule } from '../src/spread/spread';
import { useBundledThreads } from './bundled-threads';

useBundledThreads();

const { returns } = garch()
  .withParams({ omega: 0.05, alpha1: 0.1, beta1: 0.85 })
  .simulate({ length: 900, seed: 1 });
// A stretch with no variation makes windows fail, and the last good parameters cross segments.
const stalled = returns.map((value, t) => (t >= 600 && t < 780 ? 0 : t === 850 ? NaN : value));

const backtest: BacktestJob = {
  command: 'backtest',
  model: 'garch',
  data: { returns: stalled, name: 'A' },
  window: 100,
  refit: 10,
  levels: [0.01, 0.05],
  table: true,
};
const compare: CompareJob = {
  command: 'compare',
  data: { returns },
  field: [{ model: 'garch' }, { model: 'log-garch' }, { model: 'gjr', options: { dist: 't' } }],
  options: { mean: 'constant' },
  window: 400,
  refit: 100,
  table: true,
};
const values = returns.map((_, t) =>
  Math.exp(returns.subarray(0, t).reduce((sum, value) => sum + value, 0) / 100),
);
const dates = nextDates(['2020-01-01', '2020-01-02', '2020-01-03'], values.length);
const book = { positions: [{ name: 'A', quantity: 5 }], prices: { A: { dates, values } } };
const atOnce: Rule = { trial: 0, perThread: 0, perShare: 0 };

const throughJson = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;

/** A runner on this thread that keeps its jobs. */
function recorder(answer: (job: Job) => Promise<Outcome> = async (job) => throughJson(await outcomeOf(job))) {
  const state = { jobs: [] as SegmentsJob[], closed: false };
  const runner: Runner = {
    width: 1,
    run<J extends Job>(job: J) {
      state.jobs.push(job as SegmentsJob);
      return answer(job) as Promise<Outcome<J>>;
    },
    close: async () => void (state.closed = true),
  };
  return { state, open: () => runner };
}

describe.each([
  backtest,
  { ...backtest, model: 'log-garch', refit: 1, data: { returns: stalled.slice(450) } },
  compare,
  { ...compare, field: compare.field?.slice(0, 2), horizon: 10, levels: [0.05] },
  {
    command: 'backtest-portfolio',
    book,
    model: 'garch',
    window: 700,
    refit: 50,
    horizon: 10,
    levels: [0.05],
  },
  {
    ...compare,
    command: 'compare-portfolio',
    data: { returns: { A: returns, B: returns.toReversed() } },
    field: compare.field?.slice(0, 2),
    window: 750,
  },
] as (BacktestJob | CompareJob)[])('a $command in pieces', (job) => {
  let whole: SegmentsJob;
  let alone;
  beforeAll(async () => {
    alone = await runJob(job, { precomputed: (piece) => void (whole = piece.job(0, piece.count)) });
  });

  it('gives the same result from pieces that crossed JSON', async () => {
    const { segments } = throughJson(await runJob(whole));
    expect(await runJob(job, { precomputed: ({ index }) => segments[index] })).toEqual(alone);

    const doubled = segments.map((part) => ({ ...part, sigma: part.sigma.map((s) => 2 * Number(s)) }));
    expect(await runJob(job, { precomputed: ({ index }) => doubled[index] })).not.toEqual(alone);
  });

  it('is shared from the end with no piece given twice, and progress that rises to its total', async () => {
    const { state, open } = recorder();
    const shares: number[] = [];
    const result = await spread(job, {
      threads: 3,
      rule: atOnce,
      open,
      onProgress: ({ done, total }) => shares.push(done / total),
    });
    expect(JSON.stringify(result)).toBe(JSON.stringify(alone));
    expect(state.jobs.length).toBeGreaterThan(1);
    expect(state.jobs.slice(1).map(({ to }) => to)).toEqual(state.jobs.slice(0, -1).map(({ from }) => from));
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    expect(state.closed).toBe(true);
  });
});

describe('spread', () => {
  it('gets the same pieces from a real thread', async () => {
    const job = { data: backtest.data, field: [{ model: 'garch' }], window: 100, refit: 10, from: 9, to: 14 };
    const share: SegmentsJob = { command: 'backtest-segments', ...job };
    const runner = threadRunner({ threads: 1 });
    const outcome = await runner.run(share).finally(() => runner.close());
    expect(outcome).toEqual({ result: await runJob(share) });
  });

  it.each([
    [1, atOnce],
    [8, { ...atOnce, perThread: 1e9 }],
  ])('starts no thread if one is allowed, or the work is small', async (threads, rule) => {
    const { state, open } = recorder();
    await spread(backtest, { threads, rule, open });
    expect(state).toEqual({ jobs: [], closed: false });
  });

  it.each<() => Promise<Outcome>>([
    () => Promise.reject(new Error('The thread died.')),
    async () => ({ error: { code: 'internal', message: 'A fault.' } }),
    () => new Promise(() => undefined),
  ])('does the work of a thread that fails or hangs', async (answer) => {
    const { open } = recorder(answer);
    expect(await spread(backtest, { threads: 2, rule: atOnce, open })).toEqual(await runJob(backtest));
  });

  it('closes the threads when it is aborted', async () => {
    const controller = new AbortController();
    const { state, open } = recorder(() => (controller.abort(), new Promise(() => undefined)));
    const run = spread(compare, { threads: 2, rule: atOnce, open, signal: controller.signal });
    await expect(run).rejects.toMatchObject({ name: 'AbortError' });
    expect(state.closed).toBe(true);
  });

  it('refuses no threads, and pieces that do not exist', async () => {
    await expect(runOnThreads(backtest, { threads: 0 })).rejects.toMatchObject({ option: 'threads' });
    const job = { data: { returns }, field: [{ model: 'garch' }], window: 800, from: 0, to: 3 };
    await expect(runJob({ command: 'backtest-segments', ...job })).rejects.toMatchObject({ option: 'to' });
  });
});
