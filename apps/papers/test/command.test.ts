import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { logGarch } from '@logvol/toolkit';
import { onRealData, shared, withoutShared } from '#testing';
import { V8_FLAGS } from '../../../tooling/config/v8-flags';
import { findFiles } from '../src/frame/data';
import { papers } from '../src/papers';

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const source = fileURLToPath(new URL('../src/main.ts', import.meta.url));

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'logvol-'))));
afterEach(() => rmSync(folder, { recursive: true }));
const read = (name) => readFileSync(join(folder, name), 'utf8');

/** Runs the built command in the test's folder. `words` is split at its blanks. */
function run(words, ...more) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [...V8_FLAGS, main, ...words.split(' '), ...more],
      { cwd: folder },
      (error, stdout, stderr) => resolve({ status: error === null ? 0 : error.code, stdout, stderr }),
    );
  });
}

let runs = 0;

/** The same from its source in this process, for a run that ends before any study. */
async function runInPlace(words) {
  const [home, { argv }] = [process.cwd(), process];
  const [write, log, error, on] = [
    vi.spyOn(process.stdout, 'write').mockReturnValue(true),
    vi.spyOn(console, 'log').mockReturnValue(),
    vi.spyOn(console, 'error').mockReturnValue(),
    vi.spyOn(process.stdout, 'on').mockReturnThis(),
  ];
  const textOf = (...spies) => spies.flatMap(({ mock }) => mock.calls.flat()).join('\n');
  process.argv = [process.execPath, main, ...words.split(' ')];
  process.chdir(folder);
  try {
    await import(/* @vite-ignore */ `${source}?run=${runs++}`);
    return { status: process.exitCode, stdout: textOf(write, log), stderr: textOf(error) };
  } finally {
    process.chdir(home);
    Object.assign(process, { argv, exitCode: undefined });
    for (const spy of [write, log, error, on]) spy.mockRestore();
  }
}

describe('the command', () => {
  it('gives the same tables and page on one thread and on two', async () => {
    const one = await run('sge-table-2 --quick --threads 1');
    const page = read('papers.html');
    expect(one).toMatchObject({ status: 0, stdout: expect.stringContaining('20 replications of each of 6') });
    expect(await run('sge-table-2 --quick --threads 2')).toEqual(one);
    expect(read('papers.html')).toBe(page);
  });

  it.each([
    ['mz-table-9', 'no study "mz-table-9"'],
    ['mz --fast', '--fast'],
    ['mz --threads 0', '--threads must be'],
    ['mz --data absent', 'no folder "absent"'],
    ['mz --data in.csv', 'no folder "in.csv"'],
    ['mz --oil absent.csv', 'no file "absent.csv"'],
    ['mz --sp500 .', 'no file "."'],
    ['mz --download', '--download needs a folder'],
    ['mz --base-url mirror', 'applies only to --download'],
    ['mz --page absent/page.html', 'not in a folder'],
    ['mz --page .', 'not a plain file'],
    ['mz --sp500 in.csv --page ./in.csv', 'one of the data files'],
    ['mz-table-3 --sp500 in.csv', 'Skipped mz-table-3: it needs --nasdaq FILE'],
    ['mz-table-3 --sp500 in.csv --nasdaq in.csv', 'in.csv'],
  ])('refuses %s, and writes nothing', async (words, message) => {
    writeFileSync(join(folder, 'in.csv'), 'date,close\n2013-01-04,1\n');
    expect(await runInPlace(words)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(readdirSync(folder)).toEqual(['in.csv']);
  });

  it('skips a study without data, and runs the others', async () => {
    const { status, stdout, stderr } = await run('mz-table-3 notes-boundary --quick --threads 1');
    expect(status).toBe(0);
    expect(stderr).toContain('Skipped mz-table-3');
    expect(stdout).toContain('Studies: 1.');
  });
});

describe('--download', () => {
  async function serve(status, body) {
    const asked = [];
    const server = createServer((request, response) => {
      asked.push(request.url);
      response.writeHead(status).end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    return { baseUrl: `http://127.0.0.1:${server.address().port}`, asked };
  }

  it('fetches the euro rates that a study needs, and keeps them for the next run', async () => {
    const process = logGarch().withParams({ omega: 0.02, alpha1: 0.04, beta1: 0.92 });
    const rows = ['USD', 'JPY', 'GBP', 'CHF', 'CAD'].flatMap((currency, i) => {
      let rate = 1;
      return Array.from(process.simulate({ length: 600, seed: i + 1 }).returns, (value, t) => {
        const date = new Date(Date.UTC(2005, 0, 1 + t)).toISOString().slice(0, 10);
        return `k,${currency},${date},${(rate *= Math.exp(value / 100))}\n`;
      });
    });
    const { baseUrl, asked } = await serve(200, `KEY,CURRENCY,TIME_PERIOD,OBS_VALUE\n${rows.join('')}`);
    const { status, stdout, stderr } = await run(
      'fwz-table-1 --quick --data new --download --base-url',
      baseUrl,
    );
    expect(stderr).toContain('Source: ECB statistics');
    // These are not the paper's rates.
    expect({ status, stdout }).toEqual({ status: 3, stdout: expect.stringContaining('DIFFERS') });
    expect(read('new/ecb-rates.csv')).toMatch(/^date,USD,JPY,GBP,CHF,CAD\r?\n2005-01-01,/);
    await findFiles(['ecb'], { data: join(folder, 'new'), download: true, 'base-url': baseUrl });
    expect(asked).toHaveLength(1);
  });

  it('turns the Danish hours into days', async () => {
    const clock = (hour) => new Date(Date.UTC(2017, 0, 2, hour)).toISOString().slice(0, 19);
    const records = Array.from({ length: 48 }, (_, hour) => ({
      HourUTC: clock(hour - 1),
      HourDK: clock(hour),
      PriceArea: 'DK2',
      SpotPriceEUR: hour % 24 >= 8 && hour % 24 < 22 ? 36 : 12,
    }));
    const { baseUrl } = await serve(200, JSON.stringify({ total: 48, records }));
    await findFiles(['danish'], { data: folder, download: true, 'base-url': baseUrl });
    expect(read('dk2-daily.csv').trim().split(/\r?\n/)).toEqual([
      'date,base,peak,offPeak',
      '2017-01-02,26,36,12',
      '2017-01-03,26,36,12',
    ]);
  });

  it('leaves no file when the publisher refuses', async () => {
    const { baseUrl } = await serve(404, '');
    const result = await run('fwz-table-1 --data new --download --base-url', baseUrl);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('no such series') });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe.skipIf(withoutShared)(onRealData('a quick run of everything'), () => {
  it(
    'runs every study, and no exact figure differs without a note',
    { tags: ['slow'], timeout: 600_000 },
    async () => {
      const { status, stdout, stderr } = await run('all --quick --threads 1 --data', shared('data'));
      expect(stderr).not.toContain('Skipped');
      expect(stdout.match(/(?<=^== )[\w-]+/gm)).toEqual(
        papers.flatMap(({ studies }) => studies.map(({ id }) => id)),
      );
      expect(status, stdout.match(/.*DIFFERS$/gm)?.join('\n')).toBe(0);
      expect(read('papers.html')).not.toContain('NaN');
    },
  );
});
