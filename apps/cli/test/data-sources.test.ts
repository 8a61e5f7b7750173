import { execFile } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { writeAtomically } from '../src/system/write-atomically';
import { logvol, main, scratch } from './logvol';

/** Runs `logvol download` against a local server that gives one answer. */
async function download(args, answer, cwd) {
  const server = createServer((_, response) => response.end(answer));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const words = `download ${args} --retries 0 --base-url http://127.0.0.1:${server.address().port}`.split(
    ' ',
  );
  return new Promise((resolve) =>
    execFile(process.execPath, [main, ...words], { cwd }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

const iso = (start, hours) => new Date(Date.parse(start) + hours * 3_600_000).toISOString().slice(0, 19);

describe('download', () => {
  it('writes power prices that daily reads back, across a 25-hour day', async () => {
    const cwd = scratch();
    const records = ['DK1', 'DK2'].flatMap((PriceArea, area) =>
      Array.from({ length: 25 }, (_, i) => ({
        HourUTC: iso('2021-10-30T22:00Z', i),
        HourDK: iso('2021-10-30T22:00Z', i + (i < 3 ? 2 : 1)),
        PriceArea,
        SpotPriceEUR: i - 20 * area,
      })),
    );
    const answer = JSON.stringify({ total: 50, records });
    const days = '--from 2021-10-31 --to 2021-10-31';
    const run = await download(`energinet --area DK1 ${days} --output one.csv`, answer, cwd);
    expect(run.stdout).toContain('Source: Energinet');
    expect(logvol('daily one.csv', { cwd }).stdout).toBe(
      'date,base,peak,offPeak\n2021-10-31,12,15.5,7.545455\n',
    );
    await download(`energinet --area DK1,DK2 ${days} --output two.csv`, answer, cwd);
    expect(logvol('daily two.csv --column DK1,DK2 --json', { cwd }).json()).toMatchObject({
      table: { 'DK1.base': [12], 'DK2.base': [-8] },
      warnings: [],
    });
  }, 20_000);

  it('writes rates that fit reads back, and keeps them when a later download fails', async () => {
    const cwd = scratch();
    const lines = Array.from(
      { length: 300 },
      (_, i) =>
        `k,USD,${iso('2020-01-01T00:00Z', 24 * i).slice(0, 10)},${1 + i / 1000 + Math.sin(i * i) / 100}\n`,
    );
    const answer = `KEY,CURRENCY,TIME_PERIOD,OBS_VALUE\n${lines.join('')}`;
    await download('ecb --currency USD --output usd.csv', answer, cwd);
    const failed = await download('ecb --currency USD --output usd.csv', answer.slice(0, 999), cwd);
    expect(failed).toMatchObject({ status: 2, stderr: expect.stringContaining('[download-failed]') });
    expect(logvol('fit usd.csv --json', { cwd }).json().data.observations).toBe(299);
    expect(fs.readdirSync(cwd)).toEqual(['usd.csv']);
  }, 20_000);
});

describe('simulate --x-file', () => {
  const simulate = 'simulate --params omega=0,alpha1=0,beta1=0,x[v]=2';

  it('moves the volatility with the regressor', () => {
    const { table } = logvol(`${simulate} --x-file - --sigma --json`, { input: 'v\n0\n1\n-2\n' }).json();
    [0, 1, -2].forEach((v, t) => expect(table.sigma[t]).toBeCloseTo(Math.exp(v), 12));
  });

  it('is asked for when the parameters need it', () => {
    expect(logvol(`${simulate} --json`).json().error).toMatchObject({
      code: 'missing-regressors',
      option: 'xFile',
    });
  });
});

describe('an output file', () => {
  it.each(['daily in.csv', 'simulate --params x[v]=1 --x-file in.csv'])(
    'is never the input of %s',
    (command) => {
      const cwd = scratch();
      fs.writeFileSync(join(cwd, 'in.csv'), 'v\n1\n');
      expect(logvol(`${command} --output ./in.csv`, { cwd }).stderr).toContain('replace the input');
      expect(fs.readFileSync(join(cwd, 'in.csv'), 'utf8')).toBe('v\n1\n');
    },
  );

  it('stays as it was when the writing fails halfway', () => {
    const cwd = scratch();
    fs.writeFileSync(join(cwd, 'out.csv'), 'old');
    function* chunks() {
      yield 'half';
      throw new Error('broken');
    }
    for (const name of ['out.csv', 'new.csv'])
      expect(() => writeAtomically(join(cwd, name), chunks())).toThrow('broken');
    expect(fs.readdirSync(cwd)).toEqual(['out.csv']);
    expect(fs.readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe('old');
  });

  it('does not turn a column name into a formula', () => {
    const input = 'time,=1+1,b\n2024-01-01 00:00,1,2\n2024-01-01 01:00,3,4\n';
    expect(logvol('daily - --column 2,3', { input }).stdout).toMatch(/^date,'=1\+1\.base,/);
  });
});

it('daily says "as asked" of its time column only if --time was given', () => {
  const input = `time,price\n${Array.from({ length: 48 }, (_, i) => `${iso('2020-01-01T00:00Z', i)},${i}\n`).join('')}`;
  expect(logvol('daily -', { input }).stderr).toContain('dates: time (it holds times of day)');
  expect(logvol('daily - --time time', { input }).stderr).toContain('dates: time (as asked)');
});
