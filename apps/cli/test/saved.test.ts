import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { logGarch, nextDates } from '@logvol/toolkit';
import { afterAll, expect, it } from 'vitest';
import { logvol } from './logvol';

const cwd = mkdtempSync(join(tmpdir(), 'logvol-saved-'));
afterAll(() => rmSync(cwd, { recursive: true }));
const run = (...args) => logvol([...args, '--json'], { cwd }).json();

const dates = nextDates(['2020-01-01'], 600);
const { returns } = logGarch()
  .withParams({ omega: 0, alpha1: 0.1, beta1: 0.8 })
  .simulate({ length: 600, seed: 1 });
let price = 100;
writeFileSync(
  join(cwd, 'prices.csv'),
  `date,a,b\n${dates.map((date, t) => `${date},1,${(price += returns[t])}`).join('\n')}\n`,
);

it('saves a model, and carries it on in place over later rows read the same way', () => {
  const first = run(
    'fit',
    'prices.csv',
    '--column',
    'b',
    '--returns',
    'diff',
    '--to',
    dates[499],
    '--model',
    'gjr',
    '--save',
    'model.json',
  );
  const later = run(
    'fit',
    'prices.csv',
    '--load',
    'model.json',
    '--save',
    'model.json',
    '--output',
    'later.csv',
  );
  expect([later.params, later.diagnostics, later.carriedOn]).toEqual([
    first.params,
    first.diagnostics,
    { rows: 100, to: dates[599] },
  ]);
  const [date, , , sigma] = readFileSync(join(cwd, 'later.csv'), 'utf8').split('\n')[1].split(',');
  expect([date, Number(sigma)]).toEqual([dates[500], first.next.volatility]);
  expect(run('fit', 'prices.csv', '--load', 'model.json').next).toEqual(later.next);
  expect(run('fit', 'prices.csv', '--load', 'model.json', '--output', 'model.json').error.message).toMatch(
    /would replace/,
  );
});

it('refuses to save over the input, and names a file that is no saved model', () => {
  expect(run('fit', 'prices.csv', '--save', './prices.csv').error.message).toMatch(/would replace/);
  expect(run('fit', 'prices.csv', '--load', 'prices.csv').error).toMatchObject({
    code: 'unreadable-file',
    message: expect.stringContaining('prices.csv'),
  });
});

it('loads a model that was copied as UTF-16', () => {
  const { params } = run('fit', 'prices.csv', '--column', 'b', '--returns', 'diff', '--save', 'wide.json');
  const path = join(cwd, 'wide.json');
  const bytes = Buffer.from(`\uFEFF${readFileSync(path, 'utf8')}`, 'utf16le');
  for (const content of [bytes, Buffer.from(bytes).swap16()]) {
    writeFileSync(path, content);
    expect(run('fit', 'prices.csv', '--load', 'wide.json').params).toEqual(params);
  }
});

it('reads a long table with the saved filter, and a file of that series alone without it', () => {
  const rows = (area, scale) => dates.map((date, t) => `${date},${area},${scale * returns[t]}\n`).join('');
  writeFileSync(join(cwd, 'long.csv'), `date,area,return\n${rows('N', 1)}${rows('S', 2)}`);
  writeFileSync(join(cwd, 'south.csv'), `date,zone,return\n${rows('S', 2)}`);
  run('fit', 'long.csv', '--where', 'area=S', '--to', dates[499], '--save', 'south.json');
  const later = run('forecast', 'long.csv', '--load', 'south.json', '--horizon', '1');
  expect(later.source.where).toEqual({ area: 'S' });
  expect(run('forecast', 'south.csv', '--load', 'south.json', '--horizon', '1').steps).toEqual(later.steps);
});
