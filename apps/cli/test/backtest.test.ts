import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { logvol, scratch } from './logvol';

test('backtest writes the rows that its figures come from', () => {
  const file = join(scratch(), 'rows.csv');
  const run = logvol([
    ...'backtest example:dem-gbp --window 1500 --refit 100 --json --output'.split(' '),
    file,
  ]);
  const [header, ...rows] = readFileSync(file, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const total = (name) => rows.reduce((sum, row) => sum + Number(row[header.indexOf(name)]), 0);
  const { forecasts, qlike, levels } = run.json();
  expect([run.status, forecasts, rows.length]).toEqual([0, 474, 474]);
  expect(total('qlike') / forecasts).toBeCloseTo(qlike, 10);
  expect(total('violation[0.01]')).toBe(levels['0.01'].violations);
});

test('backtest refuses a window longer than the data', () => {
  const run = logvol('backtest example:dem-gbp --window 2500 --json');
  expect([run.status, run.json().error.code]).toEqual([2, 'too-short']);
});
