import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { logvol, scratch } from './logvol';

function batchOf(flags) {
  const cwd = scratch();
  const drawn = logvol(
    'simulate --model garch --params omega=0.1,alpha1=0.1,beta1=0.8 --length 700 --seed 1 --output -',
  );
  const returns = drawn.stdout
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(',')[0]);
  writeFileSync(join(cwd, 'r.csv'), ['a,b', ...returns.map((value) => `${value},${-value}`)].join('\n'));
  const args = `r.csv --as returns --model garch --window 400 --refit 300 --threads 1 ${flags}`.trim();
  const batch = (more = '') => {
    logvol(`batch ${args} --task backtest --output out.csv${more}`, { cwd });
    return readFileSync(join(cwd, 'out.csv'), 'utf8').split('\n');
  };
  return { cwd, args, batch };
}

test('a batch scores the horizon that backtest does', () => {
  const { cwd, args, batch } = batchOf('--horizon 5');
  const [header, first] = batch().map((line) => line.split(','));
  const { qlike, levels } = logvol(`backtest ${args} --column a --json`, { cwd }).json();
  const cells = ['horizon', 'qlike', 'quantileLoss[0.01]', 'trafficLight[0.01]'].map(
    (name) => first[header.indexOf(name)],
  );
  expect(cells).toEqual(
    [5, qlike, levels['0.01'].quantileLoss, levels['0.01'].trafficLight.zone].map(String),
  );
});

test('a CSV that was begun without the columns of the scores is finished without them', () => {
  const { cwd, batch } = batchOf('');
  const lines = batch();
  const at = lines[0].split(',').indexOf('horizon');
  const narrow = lines.map((line) => line.split(',').toSpliced(at, 6).join(','));
  writeFileSync(join(cwd, 'out.csv'), `${narrow[0]}\n${narrow[1]}\n`);
  expect(batch(' --resume')).toEqual(narrow);
});
