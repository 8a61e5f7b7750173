import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { logvol, scratch } from './logvol';

const bars = 'example:simulated-bars';
const json = (...words) => logvol([...words, '--json']).json();

test('auto takes the bars of a file and says so, and a saved model keeps its measure', () => {
  const [saved, future] = ['model.json', 'future.csv'].map((name) => join(scratch(), name));
  writeFileSync(future, 'date\n2025-01-01\n2025-01-02\n');
  const variances = [[], ['--measure', 'none']].map((flags) => {
    const fit = logvol(['fit', bars, '--model', 'auto', ...flags, '--save', saved]);
    expect(/Measure +range/.test(fit.stdout)).toBe(flags.length === 0);
    const { model, steps } = json('forecast', bars, '--load', saved, '--horizon', '2', '--future', future);
    expect(model.options.measure).toBe(flags[1] ?? 'range');
    return steps[0].variance;
  });
  expect(variances[0]).not.toBe(variances[1]);
});

test('a comparison names the measure in each spec, so that it gives the same model again', () => {
  const { models } = json(
    'compare',
    bars,
    '--from',
    '2022',
    '--refit',
    '500',
    '--model',
    'auto,auto:measure=none',
  );
  expect(models.map(({ spec }) => spec).sort()).toEqual(['auto:measure=none', 'auto:measure=range']);
});

test('a batch takes the bars for the close alone', () => {
  const { stdout } = logvol(['batch', bars, '--model', 'auto', '--column', 'Open,Close', '--from', '2023']);
  const lines = stdout.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line).model.options.measure)).toEqual(['none', 'range']);
});

test('daily --realized writes a file that --measure reads', () => {
  const [hourly, daily] = ['hourly.csv', 'daily.csv'].map((name) => join(scratch(), name));
  const rows = Array.from({ length: 24 * 150 }, (_, t) => {
    const time = new Date(Date.UTC(2024, 0, 1, t)).toISOString().slice(0, 16);
    return `${time},${100 + Math.sin(t * t)}`;
  });
  writeFileSync(hourly, ['time,close', ...rows].join('\n'));
  expect(logvol(['daily', hourly, '--realized']).stdout).toMatch(/^date,close,realizedVariance\n2024-01-01,/);
  logvol(['daily', hourly, '--realized', '--output', daily]);
  const { model, data } = json('fit', daily, '--model', 'log-har', '--measure', 'realizedVariance');
  expect([model.options.measure, data.observations]).toEqual(['realizedVariance', 149]);
});
