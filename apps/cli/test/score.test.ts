import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { logvol, scratch } from './logvol';

/** 300 days against a VaR of 100, with a loss of 150 on every 25th. */
const days = Array.from(
  { length: 300 },
  (_, t) => `${t % 25 === 0 ? -150 : Math.round(80 * Math.sin(t * t))},-100,-150`,
);
const input = ['<b>profit</b>,var99,es99', ...days].join('\n');

test('score opens with the verdict and the traffic light, and writes its report and rows', () => {
  const [report, rows] = ['score.html', 'rows.csv'].map((name) => join(scratch(), name));
  const run = logvol(['score', '-', '--var', '2', '--es', 'es99', '--report', report, '--output', rows], {
    input,
  });
  expect(run.stdout).toMatch(/\n\nThe 1% VaR was breached too often, and its Basel traffic light is red\./);
  expect(run.stderr).toMatch(/"var99", "es99".*negative-var/s);
  expect(readFileSync(report, 'utf8')).not.toContain('<b>profit');
  expect(readFileSync(rows, 'utf8').split(/\r?\n/)[1]).toBe('1,-150,100,150,1,49.5,red');
});

test('score names the flag of a column that is not there', () => {
  const run = logvol('score - --column 1 --var var99 --es es95 --json', { input });
  expect([run.status, run.json().error]).toMatchObject([2, { code: 'unknown-column', option: 'es' }]);
  expect(run.json().error.message).toContain('--es');
});
