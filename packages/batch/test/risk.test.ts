import { runJob } from '@logvol/toolkit';
import { expect, it } from 'vitest';
import { few, pricesOf, seriesOf } from '../../risk/test/books';
import { outcomeOf } from '../src/outcome';
import { fromWire, toWire } from '../src/queue/wire';
import { spread } from '../src/spread/spread';

const prices = {
  ...pricesOf(300),
  ...Object.fromEntries([5, 6, 7, 8, 9, 10].map((seed) => [`S${seed}`, seriesOf(seed, 300)])),
};
const positions = Object.keys(prices).map((name, i) => ({ name, value: 1000 * (i - 3) }));
const job = { command: 'risk', book: { positions, prices }, save: true, ...few };
const sent = (value) => fromWire(JSON.parse(JSON.stringify(toWire(value))));

it("a portfolio's margins are the same to the byte when others work some out", async () => {
  const outcomes = [];
  const run = async (piece) => outcomes[outcomes.push(sent(await outcomeOf(sent(piece)))) - 1];
  const options = {
    threads: 2,
    rule: { trial: 0, perThread: 0, perShare: 0 },
    open: () => ({ width: 1, run, close: async () => {} }),
  };
  expect(JSON.stringify(await spread(job, options))).toBe(JSON.stringify(await runJob(job)));
  expect(outcomes.flatMap(({ result }) => result.segments).length).toBeGreaterThan(1);
});
