import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { example } from '@logvol/toolkit';
import { expect, it } from 'vitest';
import { logvol, scratch } from '../../cli/test/logvol';
import {
  axeFindings,
  button,
  describeInChromium,
  download,
  drawAll,
  openTab,
  overflow,
  set,
  tab,
  upload,
  visit,
  windowOn,
} from './visit';

const phone = { width: 390, height: 844 };

async function expectSound(page, view, scheme = 'light') {
  await drawAll(page);
  expect.soft(await overflow(page), view).toBe(0);
  expect.soft(await axeFindings(page, scheme), view).toEqual([]);
}

const taskWith = (name, values) => async (page) => {
  await tab(page, name).click();
  await set(page, values);
};

/** Each follows on from the one before. */
const views = {
  fit: () => {},
  code: (page) => button(page, 'Show code').click(),
  forecast: (page) => page.keyboard.press('Escape').then(() => openTab(page, 'Forecast')),
  backtest: taskWith('Backtest', { 'Refit every': '200' }),
  comparison: taskWith('Compare', { GARCH: true, EGARCH: true }),
  selection: (page) => openTab(page, 'Select'),
  data: (page) => openTab(page, 'Data'),
  'several series': taskWith('Fit', { SMI: true, Feedback: 'arch' }),
  error: (page) => set(page, { 'Fixed parameters': 'beta1' }),
  paste: (page) => button(page, 'Paste data').click(),
  playground: (page) => page.keyboard.press('Escape').then(() => openTab(page, 'Playground')),
};

describeInChromium('the look of the page', () => {
  it.each([
    ['a desk', { width: 1280, height: 900 }, 'light'],
    ['a phone', phone, 'dark'],
  ])(
    'has no serious axe finding, light or dark, and no sideways scroll, in any view on %s',
    { tags: ['slow'] },
    async (_, viewport, scheme) => {
      const page = await visit({ viewport });
      for (const [name, show] of Object.entries(views)) {
        await show(page);
        await expectSound(page, name, scheme);
      }
    },
  );

  it("follows the system's theme, unless the user chooses one", async () => {
    const page = await visit({ colorScheme: 'dark' });
    const red = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await red()).toBeLessThan(50);
    await set(page, { Theme: 'light' });
    expect(await red()).toBeGreaterThan(200);
  });

  it('keeps columns named like HTML as text, in the page and in both reports', async () => {
    const names = ['<img src=x onerror=alert(1)>', '</title></style><script>alert(2)</script><marquee>'];
    const folder = scratch();
    const rows = example('eu-stocks').csv.trim().split('\n').slice(1);
    const file = join(folder, '<marquee>.csv');
    writeFileSync(file, [names, ...rows.map((row) => row.split(',').slice(-2))].join('\n'));
    const expectText = async (shown, wanted) => {
      await drawAll(shown);
      expect(await shown.locator('.lv-view').first().textContent()).toContain(wanted);
      expect(await shown.locator('img[src=x], marquee, script:not([src])').count()).toBe(0);
    };

    const page = await visit();
    await upload(page, file);
    await set(page, { Column: names[0] });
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
      await expectSound(report, path);
    }
  });
});
