import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { example, formatCsv, jobData, readSeries, runJob } from '@logvol/toolkit';
import { csvColumns } from '@logvol/toolkit/internal';
import { launch } from 'puppeteer-core';
import { expect, it, onTestFinished, vi } from 'vitest';
import { firefoxPath, servePage } from '../../../tooling/config/browser';
import { scratch } from '../../cli/test/logvol';

const isSkipped = firefoxPath === undefined && process.env.LOGVOL_REQUIRE_ALL === undefined;

/** The page in Firefox, which saves downloads in `folder`. The test fails if the page logs an error. */
async function visit(folder) {
  if (firefoxPath === undefined)
    throw new Error('Firefox is not on PATH. Install it, or give its path in LOGVOL_FIREFOX.');
  const server = await servePage();
  onTestFinished(server.close);
  const browser = await launch({
    browser: 'firefox',
    executablePath: firefoxPath,
    defaultViewport: { width: 1280, height: 900 },
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': folder,
      'browser.download.alwaysOpenPanel': false,
      'dom.ipc.processPrelaunch.enabled': false,
      'network.dns.disabled': true,
    },
  });
  const faults = [];
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  const [page] = await browser.pages();
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.goto(server.url);
  return page;
}

const shows = (page, selector, text) =>
  page.waitForFunction(
    (where, what) => document.querySelector(where)?.textContent.includes(what),
    { polling: 50 },
    selector,
    text,
  );

const numbersOf = (csv) => csv.match(/-?\d+\.\d+(e-?\d+)?/g).map(Number);

it.skipIf(isSkipped)(
  `uploads, forecasts, cancels and downloads in Firefox${isSkipped ? ' (skipped: needs Firefox)' : ''}`,
  { tags: ['slow'] },
  async () => {
    const folder = scratch();
    const csv = example('dem-gbp').csv;
    writeFileSync(join(folder, 'mark.csv'), csv);
    const page = await visit(folder);
    const saved = async (label, name) => {
      await page.click(`[aria-label="Download ${label}"]`);
      const read = () => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '');
      return vi.waitUntil(read, { timeout: 15_000 });
    };

    await (await page.waitForSelector('#control-file')).uploadFile(join(folder, 'mark.csv'));
    await shows(page, '#data-set option:checked', 'mark.csv');
    await page.select('#control-model', 'egarch');

    await page.click('#tab-Backtest');
    await shows(page, '.status.busy', '%');
    await page.click('.status.busy button');
    await shows(page, '.status', 'Cancelled');

    await page.click('#tab-Forecast');
    const data = jobData(await readSeries(csv, { name: 'mark.csv' }));
    const { view, table } = await runJob({
      command: 'forecast',
      model: 'egarch',
      data,
      view: true,
      table: true,
    });
    await shows(page, '.result.done .lv-view', view.lead);
    await page.waitForSelector('.plot-frame svg');

    // The engines' logarithms may differ in the last bit.
    const wanted = numbersOf([...formatCsv(csvColumns(table))].join(''));
    expect(numbersOf(await saved('CSV', 'mark-forecast.csv'))).toEqual(
      wanted.map((x) => expect.closeTo(x, 5)),
    );
    const report = await saved('Report', 'mark-forecast.html');
    expect(report).toContain(view.title);
    expect(report).toContain('<svg');
  },
);
