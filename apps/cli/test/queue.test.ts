import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { describe, expect, it, onTestFinished } from 'vitest';
import { freePort, onRedis, withoutRedis } from '../../../tooling/config/redis';
import { logvol, main, scratch } from './logvol';
import {
  activeJob,
  ask,
  backtestJob,
  endlessJob,
  fitJob,
  here,
  launch,
  leftovers,
  ownRedis,
  runAll,
  runner,
  until,
  waiting,
  watch,
  worker,
} from './queue-helpers';

/** The CI's Redis if there is one. Tests that harm Redis, or count what it holds, start their own. */
const anyRedis = async () => process.env.LOGVOL_TEST_REDIS ?? (await ownRedis()).url;

describe('a queue that cannot be used', () => {
  it.each(['worker', 'batch example:dem-gbp'])(
    'ends %s with an error where nothing listens',
    async (command) => {
      const port = await freePort();
      const { status, stdout, stderr } = logvol(`${command} --queue redis://:sesame@127.0.0.1:${port}`, {
        timeout: 20_000,
      });
      expect([status, stdout]).toEqual([2, '']);
      expect(stderr).toBe(
        `Error: Cannot use Redis at 127.0.0.1:${port}: nothing listens there. Start Redis, or check the host and port. [queue-failed]\n`,
      );
    },
  );

  it('is an error if the server hangs up', async () => {
    const server = createServer((socket) => socket.resume().end()).listen(0, '127.0.0.1');
    onTestFinished(() => server.close());
    await once(server, 'listening');
    await expect(runner(`redis://127.0.0.1:${server.address().port}`)).rejects.toThrow('Cannot use Redis');
  });

  it('keeps the password out of the error for a misspelt flag', async () => {
    const { stderr } = logvol(`batch example:dem-gbp --queu=redis://:sesame@127.0.0.1:${await freePort()}`);
    expect(stderr).toContain('--queu=redis://***@127.0.0.1');
  });

  it('does not take its URL for the name of a file', async () => {
    const { status, stdout, stderr } = logvol(`batch redis://:sesame@127.0.0.1:${await freePort()}`);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain('after --queue');
    expect(stderr).not.toContain('sesame');
  });

  it('says what to install when BullMQ is missing', async () => {
    const folder = scratch();
    cpSync(dirname(main), folder, { recursive: true });
    const args = [join(folder, 'main.js'), 'worker', '--queue', `redis://127.0.0.1:${await freePort()}`];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', env: {} });
    expect(status).toBe(2);
    expect(stderr).toContain('npm install bullmq@5');
  });
});

describe.skipIf(withoutRedis)(onRedis('a queue with worker processes'), () => {
  it('says that it has no worker, then writes the bytes that threads write', async () => {
    const url = await anyRedis();
    const [queued, threaded] = ['queue', 'threads'].map((name) => join(scratch(), `${name}.jsonl`));
    const batch = [
      'batch',
      'example:eu-stocks',
      '--model',
      'log-garch,gjr',
      '--task',
      'forecast',
      '--output',
    ];
    const [sender, local] = [
      launch(...batch, queued, '--queue', url),
      launch(...batch, threaded, '--threads', '1'),
    ];
    await sender.says('Waiting for a worker');
    const working = await worker(url, '15');
    expect([(await sender.ended).status, (await local.ended).status]).toEqual([0, 0]);
    expect(readFileSync(queued, 'utf8')).toBe(readFileSync(threaded, 'utf8'));
    expect(await working.signal('SIGINT')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('after 8 jobs'),
    });
  });

  it('keeps two batches apart, checks their jobs, and leaves nothing behind', async () => {
    const { url } = await ownRedis();
    const gapped = { ...fitJob(3), table: true };
    gapped.data.returns[7] = NaN;
    const jobs = [
      [fitJob(1), gapped, { command: 'fit', data: 'prices.csv' }],
      [fitJob(2), { command: 'nothing' }, null],
    ];
    const [first, second] = await Promise.all([runner(url), runner(url), worker(url, '15')]);
    const outcomes = await Promise.all([runAll(first, jobs[0]), runAll(second, jobs[1])]);
    expect(outcomes).toEqual([await here(jobs[0]), await here(jobs[1])]);
    expect(outcomes.flat().map(({ error }) => error?.code === 'invalid-option')).toEqual([
      false,
      false,
      true,
      false,
      true,
      true,
    ]);
    expect((await first.run({ ...fitJob(1), options: { mean: () => 0 } })).error.message).toContain(
      'only data',
    );
    await Promise.all([first.close(), second.close()]);
    await until(() => expect(leftovers(url)).toEqual([]));
    await expect(first.run(fitJob(1))).rejects.toThrow('closed');
  });

  it('gives every result when a worker is killed in the middle of a job', async () => {
    const url = await anyRedis();
    const jobs = [backtestJob(1, 1500), backtestJob(2), backtestJob(3)];
    const doomed = await worker(url);
    const outcomes = runAll(await runner(url), jobs);
    const key = await activeJob(url);
    await doomed.signal('SIGKILL');
    expect(await activeJob(url)).toBe(key);
    await worker(url);
    expect(await outcomes).toEqual(await here(jobs));
  });

  let unbroken;

  it.each([
    ['on', ['--appendonly', 'yes', '--appendfsync', 'always']],
    ['off', []],
  ])('writes every result once when Redis restarts with persistence %s', async (_, settings) => {
    const redis = await ownRedis(...settings);
    const batch = 'batch example:eu-stocks --task backtest'.split(' ');
    const queued = launch(...batch, '--queue', redis.url);
    unbroken ??= logvol([...batch, '--threads', '1']).stdout;
    await waiting(redis.url, 4);
    const working = await worker(redis.url);
    await activeJob(redis.url);
    await redis.kill();
    await Promise.all([queued.says('Lost Redis'), working.says('Lost Redis')]);
    await redis.start();
    const { status, stdout, stderr } = await queued.ended;
    expect([status, stdout.match(/\n/g).length]).toEqual([0, 4]);
    expect(stdout).toBe(unbroken);
    expect(stderr).toContain('is back');
  });

  it('gives up on a Redis that stays away, where a worker still stops cleanly', async () => {
    const redis = await ownRedis();
    const [queue, working] = await Promise.all([runner(redis.url, { patience: 1 }), worker(redis.url)]);
    await redis.kill();
    await expect(queue.run(fitJob(1))).rejects.toThrow('has not answered for 1 s');
    expect((await working.signal('SIGTERM')).status).toBe(0);
  });

  it('ends a job with an error once it has cost three workers, and goes on', async () => {
    const { url } = await ownRedis();
    const queue = await runner(url);
    const outcome = queue.run(endlessJob());
    for (const start of ['', '1', '2']) {
      const doomed = await worker(url);
      const key = await activeJob(url);
      await watch(url, ['hget', key, 'progress'], (line) => line === start);
      await doomed.signal('SIGKILL');
    }
    await worker(url);
    expect((await outcome).error).toEqual({
      code: 'queue-failed',
      message: expect.stringContaining('3 workers died'),
    });
    expect((await queue.run(fitJob(1))).result.converged).toBe(true);
  });

  it('keeps the lock of a long job, and hands the job back on a second signal', async () => {
    const { url } = await ownRedis();
    const [queue, working] = await Promise.all([runner(url), worker(url)]);
    const outcome = queue.run(endlessJob()).catch(String);
    const key = await activeJob(url);
    await sleep(2000);
    expect([ask(url, 'exists', `${key}:lock`), ask(url, 'hget', key, 'stc')]).toEqual(['1', '']);
    working.signal('SIGINT');
    await working.says('Finishing');
    expect((await working.signal('SIGINT')).status).toBe(0);
    await waiting(url, 1);
    await queue.close();
    expect(await outcome).toContain('closed');
    expect(leftovers(url)).toEqual([]);
  });

  it('finishes the job in hand on SIGTERM', async () => {
    const url = await anyRedis();
    const [queue, working] = await Promise.all([runner(url), worker(url, '15')]);
    const outcome = queue.run(backtestJob(1, 1500));
    await activeJob(url);
    expect(await working.signal('SIGTERM')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('after 1 job.'),
    });
    expect((await outcome).result.forecasts).toBe(1000);
  });

  it('drops the jobs of a batch that is gone, and refuses a job from another version', async () => {
    const { url } = await ownRedis();
    const raw = new Queue('logvol', { connection: { url } });
    onTestFinished(() => raw.close());
    const add = (jobId, version) => raw.add('job', { version, job: {} }, { jobId, removeOnComplete: true });
    await add('gone_0', 'any');
    const queue = await runner(url);
    expect(await raw.count()).toBe(0);

    await add('gone_1', 'any');
    const lease = ask(url, 'keys', 'logvol:lease:*').split(':')[2];
    await add(`${lease}_old`, '0.0.0-old');
    const working = await worker(url);
    await working.says('Refused a job from another version');
    await expect(queue.run(fitJob(1))).rejects.toThrow('Install the same logvol');
    expect(ask(url, 'keys', '*gone*')).toBe('');
  });

  it('logs in with a password, and never shows it', async () => {
    const { url } = await ownRedis('--requirepass', 'open/sesame');
    const login = (password) => url.replace('//', `//:${password}@`);
    await expect(runner(url)).rejects.toThrow('needs a password');
    await expect(runner(`${login('open%2Fsesame')}/99`)).rejects.toThrow('no such database');
    const refused = await launch('worker', '--queue', login('shut-sesame')).ended;
    expect(refused).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('refused the user or the password'),
    });
    const accepted = await (await worker(login('open%2Fsesame'))).signal('SIGTERM');
    expect(JSON.stringify([refused, accepted])).not.toContain('sesame');
  });
});
