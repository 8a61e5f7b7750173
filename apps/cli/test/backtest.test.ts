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

test('backtest scores a horizon, and says so in its text and its rows', () => {
  const command = 'backtest example:dem-gbp --model garch --refit 500 --horizon 10 --levels 0.05';
  const { horizon, forecasts, levels } = logvol(`${command} --json`).json();
  const { quantileLoss, trafficLight } = levels['0.05'];
  expect([horizon, forecasts]).toEqual([10, 97]);
  const { stdout } = logvol(command);
  expect(stdout.split('\n')[2]).toMatch(/^The 5% VaR over 10 observations was (not )?breached too/);
  expect(stdout).toContain(`Basel traffic light: ${trafficLight.zone}`);
  expect(stdout).toContain(quantileLoss.toPrecision(4));
  const [header, ...rows] = logvol(`${command} --output -`)
    .stdout.trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  expect(header.slice(-3)).toEqual(['horizon', 'quantileLoss[0.05]', 'trafficLight[0.05]']);
  expect(rows.reduce((sum, row) => sum + Number(row.at(-2)), 0) / 97).toBeCloseTo(quantileLoss, 10);
  expect([rows[0].at(-3), rows.at(-1).at(-1)]).toEqual(['10', trafficLight.zone]);
});

test("backtest --load takes a saved model's specification and its way of reading the file", () => {
  const saved = join(scratch(), 'model.json');
  const own = 'example:eu-stocks --column FTSE --returns simple --model gjr --dist t'.split(' ');
  logvol(['fit', ...own, '--save', saved]);
  const rolling = ['--refit', '500', '--json'];
  const load = (...flags) =>
    logvol(['backtest', 'example:eu-stocks', '--load', saved, ...rolling, ...flags]).json();
  const { model, qlike, levels } = logvol(['backtest', ...own, ...rolling]).json();
  expect(load()).toMatchObject({ model, qlike, levels, data: { name: 'FTSE' } });
  expect(load('--dist', 'normal').error).toMatchObject({ code: 'invalid-option', option: 'dist' });
  logvol(['fit', 'example:eu-stocks', '--column', 'DAX,FTSE', '--save', saved]);
  expect(load().error).toMatchObject({ code: 'invalid-option', option: 'load' });
});
