import { once } from 'node:events';
import { createServer } from 'node:net';
import { LogvolError } from '@logvol/core';
import { example, exampleReturns, garch } from '@logvol/toolkit';
import { afterAll, expect, test } from 'vitest';
import { unrefused } from '../../../tooling/config/misuse';
import * as batch from '../src';
import { useBundledThreads } from './bundled-threads';

useBundledThreads();

// A call that passes its checks ends soon after them: a batch is stopped, and the server turns every client away.
const signal = AbortSignal.abort();
const server = createServer((socket) =>
  socket.on('error', () => undefined).end('-NOAUTH Authentication required.\r\n'),
);
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => void server.close());

const content = example('dem-gbp').csv;
const job = {
  command: 'backtest',
  options: { method: 'ols' },
  data: { returns: exampleReturns('dem-gbp').slice(0, 200) },
  window: 150,
  refit: 50,
};
const output = () => undefined;
const url = `redis://127.0.0.1:${server.address().port}`;

const rows = {
  loadPlugins: { args: [[]], required: 1, takes: { 0: ['text', 'texts'] } },
  queueRunner: { args: [{ url }], options: [0], required: 1 },
  runBatch: {
    args: [[{ name: 'a', content }], { output, signal, threads: 1 }],
    options: [1],
    required: 2,
    takes: { 0: ['text', 'texts'] },
  },
  runOnThreads: { args: [job, { threads: 1 }], options: [1] },
  startWorker: { args: [{ url }], options: [0], required: 1 },
  threadRunner: { args: [{}], options: [0] },
};

const trial = { strays: { model: garch() }, isRefusal: (error) => error instanceof LogvolError };

async function upToWork(name, ...args) {
  try {
    await batch[name](...args);
  } catch (error) {
    if (error !== signal.reason && error.code !== 'queue-failed') throw error;
  }
}

test('the table has a row for every function', () => {
  expect(Object.keys(rows).sort()).toEqual(Object.keys(batch).sort());
});

test.each(Object.entries(rows))(
  '%s refuses wrong types, wrong shapes and unknown options',
  async (name, row) => {
    expect(await unrefused({ ...row, call: (...args) => upToWork(name, ...args) }, trial)).toEqual([]);
  },
);

test.each([
  ['read', (read) => ({ read }), {}],
  ['options', (options) => ({ options }), {}],
  ['an entry of models', (entry) => ({ models: [entry] }), { model: 'garch' }],
])('runBatch refuses the same within %s', async (within, place, right) => {
  const call = (given) => upToWork('runBatch', 'a.csv', { output, signal, ...place(given) });
  const takes = { 0: within === 'options' ? ['null'] : [] };
  expect(await unrefused({ call, args: [right], options: [0], takes }, trial)).toEqual([]);
});
