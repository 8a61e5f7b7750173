import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onRealData, shared, withoutShared } from '#testing';
import { describe, expect, it } from 'vitest';
import { logvol, scratch } from '../../cli/test/logvol';
import {
  button,
  describeInChromium,
  download,
  drawAll,
  openTab,
  set,
  settled,
  tab,
  upload,
  visit,
} from './visit';

/** Chromium's logarithm may differ from Node's in the last bit, and a search then stops a hair's breadth away. */
const TOLERANCE = 1e-6;

const cellsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));

/** The page's CSV holds what the command writes, in every cell. */
async function expectTable(page, args) {
  const ours = cellsOf((await download(page, 'CSV')).text);
  const theirs = cellsOf(logvol([...args, '--output', '-'], { maxBuffer: 2 ** 26 }).stdout);
  expect(theirs.length).toBeGreaterThan(3);
  expect(ours.map((row) => row.length)).toEqual(theirs.map((row) => row.length));
  const agree = (a, b) => a === b || (a !== '' && Math.abs(a - b) <= TOLERANCE * (1 + Math.abs(b)));
  const row = ours.findIndex((cells, t) => !cells.every((cell, j) => agree(cell, theirs[t][j])));
  expect(ours[row], args.join(' ')).toEqual(theirs[row]);
}

/** The estimates on the screen are the command's, to the digits shown. */
async function expectEstimates(page, args) {
  const { params } = logvol([...args, '--json']).json();
  for (const name of ['omega', 'alpha1', 'beta1']) {
    const row = page.locator('#result tr', { has: page.locator(`th:text-is("${name}")`) });
    const shown = (await row.locator('td').first().textContent()).replace('−', '-');
    expect(Number(shown), name).toBe(Number(params[name].toPrecision(4)));
  }
}

describeInChromium('the page', () => {
  const stocks = ['example:eu-stocks', '--column', 'FTSE'];

  it('opens on a fitted example, and refits when the model changes', async () => {
    const page = await visit();
    await expectEstimates(page, ['fit', ...stocks]);
    await set(page, { Model: 'gjr', Distribution: 't' });
    await expectEstimates(page, ['fit', ...stocks, '--model', 'gjr', '--dist', 't']);
  });

  it('gives the numbers of the command in every task', { tags: ['slow'] }, async () => {
    const page = await visit();
    const tasks = [
      ['Forecast', { Horizon: '4', 'VaR and ES levels': '0.025' }, 'FTSE --horizon 4 --levels 0.025'],
      [
        'Backtest',
        { 'Refit every': '100', 'Rolling window': '1200', Horizon: '2' },
        'FTSE --refit 100 --window 1200 --horizon 2',
      ],
      ['Compare', { GARCH: true, 'GJR, Student t': true }, 'FTSE --model garch,gjr:dist=t'],
      ['Select', { 'Significance level': '0.01' }, 'FTSE --arch-lags 1-5 --eqwma 5,20,60 --level 0.01'],
      ['Fit', { SMI: true, Feedback: 'arch' }, 'FTSE,SMI --correlation dcc --feedback arch'],
      ['Forecast', { Correlation: 'ccc' }, 'FTSE,SMI --feedback arch --horizon 4 --levels 0.025'],
      [
        'Forecast',
        { Correlation: 'dcc', Feedback: '', Model: 'garch' },
        'FTSE,SMI --model garch --correlation dcc --horizon 4 --levels 0.025',
      ],
    ];
    for (const [task, values, flags] of tasks) {
      await tab(page, task).click();
      await set(page, values);
      await expectTable(page, [task.toLowerCase(), 'example:eu-stocks', '--column', ...flags.split(' ')]);
      await drawAll(page);
      expect(await page.locator('#result .plot-frame svg').count(), task).toBeGreaterThan(0);
    }
  });

  it('offers a saved model that the command loads, and the code of the same result', async () => {
    const page = await visit();
    await set(page, { Model: 'garch' });
    const saved = await download(page, 'Saved model');
    const path = join(scratch(), saved.name);
    writeFileSync(path, saved.text);
    const loaded = logvol(['theory', '--load', path, '--json']).json();
    const fitted = logvol(['fit', ...stocks, '--model', 'garch', '--json']).json();
    expect(loaded.params.beta1).toBeCloseTo(fitted.params.beta1, 6);

    await button(page, 'Show code').click();
    const code = (name) => page.getByRole('region', { name, exact: true }).textContent();
    expect(await code('Command')).toBe('logvol fit example:eu-stocks --column FTSE --model garch');
    expect(await code('TypeScript')).toContain("model: 'garch'");
  });

  describe.skipIf(withoutShared)(onRealData('on real exports'), () => {
    const exported = (name) => shared(`data/exports/${name}`);

    it.each([
      ['yahoo_n225_null.csv', {}, ''],
      ['alphavantage_ibm_daily.json', { Model: 'garch' }, '--model garch'],
      ['eia_brent.xlsx', { From: '2010' }, '--from 2010'],
      ['french_factors_daily.csv', { Column: 'Mkt-RF' }, '--column Mkt-RF'],
      [
        'energinet_two_areas.csv',
        { Column: 'SpotPriceEUR', 'Filter by': 'PriceArea', 'Filter value': 'DK1', Returns: 'asinh' },
        '--column SpotPriceEUR --where PriceArea=DK1 --returns asinh',
      ],
    ])(
      'gives the numbers of the command for %s with %o',
      { tags: ['slow'] },
      async (name, corrections, flags) => {
        const page = await visit();
        await upload(page, exported(name));
        await set(page, corrections);
        const args = ['fit', exported(name), ...flags.split(' ').filter(Boolean)];
        await expectEstimates(page, args);
        await expectTable(page, args);
      },
    );

    it('takes text from the dialog, a paste on the page, and a dropped file', async () => {
      const page = await visit();
      const [typed, pasted, dropped] = ['bundesbank_usd.csv', 'nasdaq_aapl.csv', 'fred_dexuseu_dot.csv'].map(
        exported,
      );
      await button(page, 'Paste data').click();
      await page
        .getByRole('dialog')
        .getByRole('textbox')
        .evaluate((box, text) => void (box.value = text), readFileSync(typed, 'utf8'));
      await button(page, 'Use these data').click();
      await settled(page);
      await expectEstimates(page, ['fit', typed]);

      await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
      await page.evaluate((text) => navigator.clipboard.writeText(text), readFileSync(pasted, 'utf8'));
      await page.locator('.lv-lead').click();
      await page.keyboard.press('ControlOrMeta+V');
      await settled(page);
      await expectEstimates(page, ['fit', pasted]);

      const dataTransfer = await page.evaluateHandle(
        (text) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([text], 'euro.csv'));
          return transfer;
        },
        readFileSync(dropped, 'utf8'),
      );
      await page.dispatchEvent('main', 'drop', { dataTransfer });
      await settled(page);
      await expectEstimates(page, ['fit', dropped]);
      await openTab(page, 'Data');
      expect(await page.locator('.lv-lead').textContent()).toMatch(/^DEXUSEU: .* log returns from prices/);
    });
  });
});
