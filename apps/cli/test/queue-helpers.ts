import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { queueRunner } from '@logvol/batch';
import { logGarch } from '@logvol/toolkit';
import { expect, onTestFinished, vi } from 'vitest';
import { outcomeOf } from '../../../packages/batch/src/outcome';
import { startRedis } from '../../../tooling/config/redis';
import { V8_FLAGS } from '../../../tooling/config/v8-flags';
import { main } from './logvol';

export const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

/** The built command in the background, for no longer than the test. */
export function launch(...args) {
  const child = spawn(process.execPath, [...V8_FLAGS, main, ...args]);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
  const signal = (name) => (child.kill(name), ended);
  onTestFinished(() => signal('SIGKILL'));
  return { ended, signal, says: (text) => until(() => expect(output.stderr).toContain(text)) };
}

export async function worker(url, lock = '1') {
  const launched = launch('worker', '--queue', url, '--threads', '1', '--lock', lock);
  await launched.says('Taking jobs');
  return launched;
}

export async function runner(url, options = {}) {
  const notices = [];
  const queue = await queueRunner({ url, onNotice: (message) => notices.push(message), ...options });
  onTestFinished(() => queue.close());
  return Object.assign(queue, { notices });
}

export const runAll = (queue, jobs) => Promise.all(jobs.map((job) => queue.run(job)));
export const here = (jobs) => Promise.all(jobs.map((job) => outcomeOf(job)));

export async function ownRedis(...settings) {
  const server = await startRedis(...settings);
  onTestFinished(server.stop);
  return server;
}

export const ask = (url, ...command) =>
  execFileSync('redis-cli', ['-u', url, ...command], { encoding: 'utf8' }).trim();

/** The keys of jobs, leases and replies, whose names hold the id of a batch. */
export const leftovers = (url) => ask(url, 'keys', '*-*-*-*-*').split('\n').filter(Boolean);

/** Repeats a command until a line of its answer passes `check`, and answers that line. One client does the asking. */
export async function watch(url, command, check) {
  const client = spawn('redis-cli', ['-u', url, '-r', '-1', '-i', '0.01', ...command], { timeout: 60_000 });
  let last;
  try {
    for await (last of createInterface(client.stdout)) if (check(last)) return last;
  } finally {
    client.kill();
  }
  throw new Error(`The last answer to "${command.join(' ')}" was "${last}".`);
}

export const waiting = (url, count) =>
  watch(url, ['llen', 'bull:logvol:wait'], (line) => line === String(count));

/** The key of the job that a worker has, once there is one. */
export const activeJob = async (url) =>
  `bull:logvol:${await watch(url, ['lindex', 'bull:logvol:active', '0'], Boolean)}`;

const simulated = (length, seed) =>
  logGarch().withParams({ omega: 0, alpha1: 0.1, beta1: 0.8 }).simulate({ length, seed }).returns;

export const fitJob = (seed) => ({ command: 'fit', data: { returns: simulated(500, seed) } });

export const backtestJob = (seed, rows = 700) => ({
  command: 'backtest',
  window: 500,
  data: { returns: simulated(rows, seed) },
});

/** It outlasts any test. */
export const endlessJob = () => ({ ...backtestJob(1, 50_000), model: 'egarch', expanding: true });
