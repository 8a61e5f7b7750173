import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { logGarch } from '@logvol/loggarch';
import { afterAll, describe, expect, it } from 'vitest';
import { inShell } from '../../../apps/cli/test/in-shell';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'logvol-docs-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A page's calls of logvol, but for those that need a publisher or a queue. */
function commandsOf(page) {
  const blocks = [...readFileSync(join(root, page), 'utf8').matchAll(/^```sh\n(.*?)^```/gms)];
  return blocks
    .flatMap(([, block]) => block.replaceAll('\\\n', '').split('\n'))
    .map((line) => line.replace(/^npm start -- /, 'logvol '))
    .filter((line) => line.startsWith('logvol ') && !/^logvol download|--queue/.test(line));
}

const process11 = logGarch().withParams({ omega: 0.1, alpha1: 0.1, beta1: 0.8 });
const shocks = (length, seed) => process11.simulate({ length, seed }).returns;
const stamp = (hours) => new Date(Date.UTC(2020, 0, 1, hours)).toISOString();
const day = (t) => stamp(24 * t).slice(0, 10);
const csv = (header, length, row) => `${header}\n${Array.from({ length }, (_, t) => `${row(t)}\n`).join('')}`;

function prices(length, seed) {
  let price = 100;
  return shocks(length, seed).map((change) => (price *= Math.exp(change / 100)));
}

/** Made-up stand-ins for the reader's own files, and for what `download` writes. */
function files() {
  const [a, b, hours] = [prices(1100, 1), prices(1100, 2), shocks(24 * 750, 3)];
  const daily = csv('Date,Close', 1100, (t) => [day(t), a[t]]);
  const byHour = (column) =>
    csv(`time,${column}`, hours.length, (t) => [stamp(t), a[Math.floor(t / 24)] + hours[t]]);
  const load = (t) => Math.sin(t);
  return {
    all: {
      'prices.csv': daily,
      'prices/a.csv': daily,
      'rates.csv': daily.replace('Close', 'USD'),
      'long.csv': csv('Date,ticker,Close', 2200, (t) =>
        t < 1100 ? [day(t), 'A', a[t]] : [day(t - 1100), 'B', b[t - 1100]],
      ),
      'hourly.csv': byHour('SpotPriceEUR'),
      'power.csv': byHour('DK2'),
      'load.csv': csv('load', 1000, load),
      'model.json': readFileSync(join(root, 'packages/toolkit/test/fixtures/format-1/garch.json')),
    },
    'docs/portfolio-risk.md': {
      ...Object.fromEntries(
        ['sp500', 'nasdaq', 'brent'].map((name, i) => {
          const own = prices(400, 4 + i);
          return [`prices/${name}.csv`, csv('Date,Close', 400, (t) => [day(t), own[t]])];
        }),
      ),
      'prices/rates.csv': csv('Date,USD,GBP', 400, (t) => [day(t), a[t], b[t]]),
      'book.csv': /```csv\n(.*?)```/s
        .exec(readFileSync(join(root, 'docs/portfolio-risk.md'), 'utf8'))[1]
        .replace(/^ +/gm, ''),
    },
    'docs/portfolio-backtests.md': {
      'prices/b.csv': csv('Date,Close', 1100, (t) => [day(t), b[t]]),
      'book.csv': 'name,value\na,1000\nb,-400\n',
    },
    'docs/files.md': { 'rates.csv': csv('Date,USD', 1100, (t) => [day(t), b[t]]) },
    'docs/extending.md': {
      'absolute.mjs': /```js\n(.*?)```/s.exec(readFileSync(join(root, 'docs/extending.md'), 'utf8'))[1],
    },
    'docs/forecasts.md': {
      'power.csv': csv('date,price,load', 1100, (t) => [day(t), a[t], load(t)]),
      'load.csv': csv('date,load', 2, (t) => [day(1100 + t), load(t)]),
    },
  };
}

const given = files();
const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];

describe.skipIf(process.platform === 'win32')('the commands', () => {
  it.each(pages.filter((page) => page.endsWith('.md') && commandsOf(page).length > 0))(
    'of %s run in turn',
    (page) => {
      const cwd = mkdtempSync(join(scratch, 'page-'));
      mkdirSync(join(cwd, 'prices'));
      for (const [name, text] of Object.entries({ ...given.all, ...given[page] }))
        writeFileSync(join(cwd, name), text);
      for (const command of commandsOf(page)) {
        const { status, stderr } = inShell(command, cwd);
        expect(status, `${command}\n${stderr}`).toBe(0);
      }
    },
  );
});
