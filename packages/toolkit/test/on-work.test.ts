import { expect, it } from 'vitest';
import { exampleReturns, runJob } from '../src';

it.each(['garch', 'log-garch'])('a forecast by %s tells of its search, then of its paths', async (id) => {
  const job = {
    command: 'forecast',
    model: id,
    data: { returns: [...exampleReturns('dem-gbp')] },
    simulations: 600,
  };
  const told = [];
  const result = await runJob(job, { onWork: (work) => told.push(work) });
  expect(told.slice(0, 2)).toEqual([1, 2].map((done) => ({ stage: 'search', done })));
  expect(told.at(-1)).toEqual({ stage: 'simulation', done: 6000, total: 6000 });
  const heard = told.length;
  expect(await runJob(job)).toEqual(result);
  expect(told).toHaveLength(heard);
});
