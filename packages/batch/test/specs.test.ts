import { example } from '@logvol/toolkit';
import { expect, it } from 'vitest';
import { runBatch } from '../src/index';
import { outcomeOf } from '../src/outcome';
import { useBundledThreads } from './bundled-threads';

useBundledThreads();

const runner = { width: 1, run: outcomeOf, close: async () => {} };

async function linesOf(models) {
  let text = '';
  const input = { name: 'rates', content: example('dem-gbp').csv };
  await runBatch(input, {
    models,
    options: { dist: 'ged' },
    runner,
    threads: 1,
    output: (lines) => (text += lines),
  });
  return text;
}

it('takes a spec as it takes an id with options', async () => {
  const text = await linesOf('gjr:dist=t:ar=1+5');
  expect(JSON.parse(text)).toMatchObject({
    label: 'gjr:dist=t:ar=1+5',
    model: { options: { dist: 't', ar: [1, 5] } },
    criterion: { kind: 'likelihood', maximized: true },
  });
  expect(await linesOf({ model: 'gjr', options: { dist: 't', ar: [1, 5] } })).toBe(text);
});
