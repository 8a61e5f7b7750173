import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { queueRunner, threadRunner, type Runner } from '@logvol/batch';
import { logGarch, type Job } from '@logvol/toolkit';
import { startRedis } from '../../../config/redis';
import { inTurn, logvol } from '../measure';
import { cost, type Row } from '../row';

const truth = logGarch().withParams({ omega: 0, alpha1: 0.1, beta1: 0.8 });

const jobs = (command: 'fit' | 'backtest', count: number): Job[] =>
  Array.from({ length: count }, (_, seed) => ({
    command,
    data: { returns: truth.simulate({ length: 2500, seed }).returns },
  }));

/** Milliseconds for all the jobs, with as many under way as a batch would have. */
export async function timeJobs(runner: Runner, all: readonly Job[]): Promise<number> {
  const left = all.values();
  const lane = async (): Promise<void> => {
    for (const job of left) {
      const outcome = await runner.run(job);
      if ('error' in outcome) throw new Error(outcome.error.message);
    }
  };
  const start = performance.now();
  await Promise.all(Array.from({ length: runner.width }, lane));
  return performance.now() - start;
}

/** Two worker processes of one thread each and a Redis on loopback, against two threads. The first round warms both. */
export async function* queueSuite(): AsyncIterable<Row> {
  const redis = await startRedis();
  const workers = [1, 2].map(() =>
    spawn(process.execPath, logvol('worker', '--queue', redis.url, '--threads', '1')),
  );
  const runners = [threadRunner({ threads: 2 })];
  try {
    for (const said of await Promise.all(workers.map(({ stderr }) => once(stderr, 'data')))) {
      if (!String(said).startsWith('Taking jobs')) throw new Error(`A worker did not start: ${String(said)}`);
    }
    runners.unshift(await queueRunner({ url: redis.url }));
    const compared = async (name: string, all: readonly Job[], atMost?: number): Promise<Row> => {
      const [queued, threaded] = await inTurn(...runners.map((runner) => () => timeJobs(runner, all)));
      return cost(`${name} of 2,500 rows on two queue workers`, queued, 'two threads', threaded, atMost);
    };
    yield await compared('24 daily backtests', jobs('backtest', 24), 1.3);
    yield await compared('1,000 fits', jobs('fit', 1000));
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
    await Promise.all(workers.map(async (worker) => worker.kill() && once(worker, 'exit')));
    await redis.stop();
  }
}
