import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { example } from '@logvol/toolkit';
import { expect, it } from 'vitest';
import { logvol, scratch } from '../../../cli/test/logvol';
import {
  axeFindings,
  button,
  DESK,
  download,
  drawAll,
  openTab,
  overflow,
  set,
  tab,
  upload,
  windowOn,
} from '../visit';

const phone = { width: 320, height: 700 };

/** By every rule on a light desk, and by those that the width or the colours can change on a dark phone. */
async function expectSound(page, view) {
  await drawAll(page);
  expect.soft(await overflow(page), view).toBe(0);
  expect.soft(await axeFindings(page, 'light'), view).toEqual([]);
  await page.setViewportSize(phone);
  await drawAll(page);
  expect.soft(await overflow(page), view).toBe(0);
  expect
    .soft(await axeFindings(page, 'dark', ['color-contrast', 'scrollable-region-focusable']), view)
    .toEqual([]);
  await page.setViewportSize(DESK);
}

const taskWith = (name, values) => async (page) => {
  await page.keyboard.press('Escape');
  await tab(page, name).click();
  await set(page, values);
};

/** Each follows on from the one before. */
const views = {
  data: taskWith('Data', { 'Data set': 'eu-stocks', Column: 'FTSE' }),
  fit: taskWith('Fit', { Model: 'log-garch' }),
  code: (page) => button(page, 'Show code').click(),
  forecast: taskWith('Forecast', { Horizon: '3' }),
  backtest: taskWith('Backtest', { 'Refit every': '900' }),
  comparison: taskWith('Compare', { 'Search Candidate models': 'gjr', GJR: true, 'GJR, Student t': true }),
  selection: taskWith('Select', {}),
  'several series': taskWith('Fit', { Model: 'garch', SMI: true }),
  error: (page) => set(page, { 'Fixed parameters': 'beta1' }),
  paste: (page) => set(page, { 'Fixed parameters': '' }).then(() => button(page, 'Paste data').click()),
  playground: taskWith('Playground', {}),
};

export function appearance(window) {
  it('has no serious axe finding and no sideways scroll in any view', { tags: ['slow'] }, async () => {
    const page = await window();
    for (const [name, show] of Object.entries(views)) {
      await show(page);
      await expectSound(page, name);
    }
  });

  it("has tabs that fit 320 pixels, and follows the system's theme unless the user chooses one", async () => {
    const page = await window();
    await page.setViewportSize(phone);
    const isWhole = (tabs) =>
      tabs.every((one) => one.scrollWidth <= one.clientWidth && one.getBoundingClientRect().right <= 320);
    expect(await page.getByRole('tab').evaluateAll(isWhole)).toBe(true);
    await page.emulateMedia({ colorScheme: 'dark' });
    const red = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await red()).toBeLessThan(50);
    await set(page, { Theme: 'light' });
    expect(await red()).toBeGreaterThan(200);
    await set(page, { Theme: 'system' });
  });

  it('keeps columns named like HTML as text, in the page and in both reports', async () => {
    const names = ['<img src=x onerror=alert(1)>', '</title></style><script>alert(2)</script><marquee>'];
    const folder = scratch();
    const rows = example('eu-stocks').csv.trim().split('\n').slice(1, 400);
    const file = join(folder, '<marquee>.csv');
    writeFileSync(file, [names, ...rows.map((row) => row.split(',').slice(-2))].join('\n'));
    const expectText = async (shown, wanted) => {
      await drawAll(shown);
      expect(await shown.locator('.lv-view').first().textContent()).toContain(wanted);
      expect(await shown.locator('img[src=x], marquee, script:not([src])').count()).toBe(0);
    };

    const page = await window();
    await openTab(page, 'Fit');
    await upload(page, file);
    await set(page, { Model: 'garch', Column: names[0] });
    await expectText(page, names[0]);
    const reports = ['downloaded.html', 'written.html'].map((name) => join(folder, name));
    writeFileSync(reports[0], (await download(page, 'Report')).text);
    await set(page, { [names[1]]: true });
    await expectText(page, names[1]);
    await button(page, 'Show code').click();
    await expectText(page, names[0]);

    expect(logvol(['fit', file, '--column', 'all', '--report', reports[1]]).status).toBe(0);
    for (const [i, path] of reports.entries()) {
      const report = await windowOn(pathToFileURL(path).href, { viewport: phone });
      await expectText(report, names[i]);
      expect(await report.title()).toContain(names[0]);
      expect(await report.locator('figure svg').count()).toBeGreaterThan(1);
      expect(await overflow(report)).toBe(0);
      expect(await axeFindings(report, i === 0 ? 'light' : 'dark')).toEqual([]);
    }
  });
}
