import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { example, formatCsv, formatTable, jobData, readBook, readSeries, runJob } from '@logvol/toolkit';
import { csvColumns } from '@logvol/toolkit/internal';
import { expect, it } from 'vitest';
import { logvol, scratch } from '../../cli/test/logvol';
import { examplePrices } from '../src/portfolio/example-prices';
import {
  axeFindings,
  button,
  control,
  describeInChromium,
  download,
  openTab,
  overflow,
  set,
  settled,
  sharedWindow,
} from './visit';

const HOSTILE = '<img src=x onerror=alert(1)>';

const paste = (cell, text) =>
  cell.evaluate((input, cells) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', cells);
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);

const drop = (page, files) =>
  page.evaluate((all) => {
    const dataTransfer = new DataTransfer();
    for (const { name, content } of all) dataTransfer.items.add(new File([content], name));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, files);

const shown = (page) => page.locator('.result.done .lv-view');

async function expectView(page, { lead, figures }) {
  await shown(page).getByText(lead, { exact: true }).waitFor();
  const text = await shown(page).textContent();
  for (const { value } of figures) expect(text).toContain(value);
}

/** The JSON of the command that Show code gives, run in `cwd`. */
async function runShownCommand(page, cwd) {
  await button(page, 'Show code').click();
  const line = await page.getByRole('region', { name: 'Command' }).textContent();
  await page.keyboard.press('Escape');
  const words = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
  return JSON.parse(logvol([...words.slice(1), '--json'], { cwd }).stdout);
}

async function expectSoundOnPhone(page) {
  await page.setViewportSize({ width: 320, height: 700 });
  await expect.poll(() => overflow(page)).toBe(0);
  expect(await axeFindings(page, 'dark')).toEqual([]);
}

describeInChromium('the tabs for a portfolio and for tests', () => {
  const window = sharedWindow();

  it(
    "gives the library's risk and backtest of a book that is dropped, pasted and edited",
    { tags: ['slow'] },
    async () => {
      const page = await window();
      await openTab(page, 'Portfolio');
      await shown(page).getByText('5 positions', { exact: true }).waitFor();

      const rows = (await (await examplePrices()).text())
        .trim()
        .split('\n')
        .map((line) => line.split(','));
      const fileOf = (name, header, columns) => ({
        name,
        content: [header, ...rows.slice(-1200).map((row) => columns.map((i) => row[i]))].join('\n'),
      });
      const prices = [
        fileOf('bank.csv', 'Date,Close', [0, 1]),
        fileOf('wide.csv', `Date,${HOSTILE},USD`, [0, 5, 6]),
      ];
      await drop(page, [...prices, { name: 'mine.csv', content: 'Ticker;Value\nbank;1.500,5\nbnak;x\n' }]);
      const marked = () =>
        page.locator('.sheet [aria-invalid]').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
      await expect.poll(marked, { timeout: 15_000 }).toEqual(['Name, row 2', 'Value, row 2']);

      await paste(control(page, 'Name, row 2'), `${HOSTILE}\t\t-2,000\t\t1/USD\t\tEnergy\n`);
      await button(page, 'Decimal mark: Point').click();
      await settled(page);
      await control(page, 'Group, row 2').press('Shift+Enter');
      await page.keyboard.type('Shares');
      await set(page, { Model: 'gjr', Horizons: '1' });

      const positions = `name,value,quantity,fx,group\nbank,1500.5,,,Shares\n${HOSTILE},,-2000,1/USD,Energy\n`;
      const { book } = await readBook({ name: 'book.csv', content: positions }, prices);
      const risk = await runJob({
        command: 'risk',
        book,
        model: 'gjr',
        horizons: [1],
        view: true,
        table: true,
      });
      await expectView(page, risk.view);
      expect(await page.locator('img[src=x]').count()).toBe(0);
      const rounded = (csv) => csv.replace(/\d+\.\d+/g, (figure) => Number(figure).toPrecision(6));
      expect(rounded((await download(page, 'CSV')).text)).toBe(
        rounded([...formatCsv(csvColumns(risk.table))].join('')),
      );
      expect((await download(page, 'Report')).text).toContain(risk.view.title);

      const folder = scratch();
      const saved = { name: 'book.csv', content: (await download(page, 'book.csv')).text };
      expect(saved.content).toBe(positions);
      for (const { name, content } of [...prices, saved]) writeFileSync(join(folder, name), content);
      expect((await runShownCommand(page, folder)).horizons).toEqual(risk.horizons);

      await button(page, 'Backtest').click();
      const backtest = await runJob({
        command: 'backtest-portfolio',
        book,
        model: 'gjr',
        refit: 100,
        view: true,
      });
      await expectView(page, backtest.view);
      expect(await page.locator(`.lamps .${backtest.levels[0.01].trafficLight.zone}`).count()).toBe(1);

      await control(page, 'Refit every').fill('1');
      await control(page, 'Rolling window').fill('300');
      await button(page, 'Cancel').click();
      await page
        .getByText('Cancelled. Your data and settings are kept. The result shown is for earlier')
        .waitFor();
      expect(await button(page, 'Download CSV').isDisabled()).toBe(true);

      await button(page, 'Risk').click();
      await openTab(page, 'Data');
      await openTab(page, 'Portfolio');
      await expectView(page, risk.view);
      await expectSoundOnPhone(page);
    },
  );

  it("gives the library's tests of the current model, as tables too", { tags: ['slow'] }, async () => {
    const page = await window();
    await openTab(page, 'Fit');
    await set(page, { 'Data set': 'dem-gbp' });
    await set(page, { Model: 'garch' });
    await set(page, { 'AR lags': '1', Restrictions: 'omega=0.01' });
    await openTab(page, 'Test');
    await set(page, { 'Restrictions to test': 'delta=1' });
    expect(await control(page, 'Restrictions to test').getAttribute('aria-invalid')).toBe('true');
    await set(page, { 'Restrictions to test': 'alpha1+beta1=1', 'Other model': 'gjr' });

    const result = await runJob({
      command: 'test',
      data: jobData(await readSeries(example('dem-gbp').csv, { name: 'example:dem-gbp' })),
      model: 'garch',
      options: { ar: [1], restrict: ['omega=0.01'] },
      restrict: ['alpha1+beta1=1'],
      against: 'gjr:ar=1',
      view: true,
    });
    expect(Object.keys(result.tests)).toEqual(expect.arrayContaining(['wald', 'likelihoodRatio']));
    await expectView(page, result.view);
    await button(page, 'Copy table').click();
    for (const name of ['LaTeX', 'Markdown'])
      expect(await page.getByRole('region', { name }).textContent()).toBe(
        formatTable(result, { format: name.toLowerCase() }),
      );
    await page.keyboard.press('Escape');
    expect((await runShownCommand(page)).tests).toEqual(result.tests);
    await expectSoundOnPhone(page);
  });
});
