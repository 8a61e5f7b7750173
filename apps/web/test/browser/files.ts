import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { example } from '@logvol/toolkit';
import { expect, it } from 'vitest';
import { logvol, scratch } from '../../../cli/test/logvol';
import { button, control, download, openTab, set, settled, upload } from '../visit';

const fixture = (name) =>
  fileURLToPath(new URL(`../../../../packages/io/test/fixtures/${name}`, import.meta.url));
const bars = (rows) =>
  example('simulated-bars')
    .csv.split('\n')
    .slice(0, rows + 2)
    .join('\n');
const lead = (page) => page.locator('.lv-lead').first().textContent();

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await settled(page);
}

export function files(window) {
  it("reads every codec of Parquet, and .xls, under the page's policy", async () => {
    const page = await window();
    await openTab(page, 'Data');
    await upload(page, fixture('codecs.parquet'));
    expect(await page.locator('main').textContent()).toContain('brotli');
    await upload(page, fixture('prices.xls'));
    expect(await page.locator('main').textContent()).toContain('Twice');
  });

  it('takes each paste alone, in the dialog or on the page, and every dropped file', async () => {
    const page = await window();
    await openTab(page, 'Data');
    for (const rows of [30, 40]) {
      await button(page, 'Paste data').click();
      await page.locator('#paste-text').focus();
      await page.keyboard.insertText(bars(rows));
      await button(page, 'Use these data').click();
      await settled(page);
      expect(await lead(page)).toMatch(`Close: ${rows} log returns`);
    }
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.evaluate((text) => navigator.clipboard.writeText(text), bars(50));
    await page.locator('.lv-lead').click();
    await page.keyboard.press('ControlOrMeta+V');
    await settled(page);
    expect(await lead(page)).toMatch('Close: 50 log returns');

    await drop(page, { 'a.csv': bars(60), 'b.csv': bars(70) });
    expect(await lead(page)).toMatch('Close: 60 log returns');
    await control(page, 'Data set').selectOption({ label: 'b.csv' });
    await settled(page);
    expect(await lead(page)).toMatch('Close: 70 log returns');
  });

  it('gives two downloads at once, the code of the result, and a saved model that it and the command load', async () => {
    const page = await window();
    await set(page, { 'Data set': 'eu-stocks' });
    await openTab(page, 'Fit');
    await set(page, { Column: 'FTSE', Model: 'garch', Distribution: '' });
    const names = [];
    page.on('download', (file) => names.push(file.suggestedFilename()));
    await page.locator('.download').evaluateAll(async ([report, csv]) => {
      report.click();
      await Promise.resolve();
      csv.click();
    });
    await expect
      .poll(() => names.toSorted(), { timeout: 20_000 })
      .toEqual(['eu-stocks-fit.csv', 'eu-stocks-fit.html']);

    await button(page, 'Show code').click();
    const code = (name) => page.getByRole('region', { name, exact: true }).textContent();
    expect(await code('Command')).toBe('logvol fit example:eu-stocks --column FTSE --model garch');
    expect(await code('TypeScript')).toContain("from 'logvol'");
    await page.keyboard.press('Escape');

    const saved = await download(page, 'Saved model');
    const path = join(scratch(), saved.name);
    writeFileSync(path, saved.text);
    const beta = logvol(['theory', '--load', path, '--json']).json().params.beta1;
    const shown = () => page.locator('tr:has(th:text-is("beta1")) td').first().textContent();
    expect(await shown()).toBe(beta.toPrecision(4));
    await set(page, { Model: 'ewma' });
    await drop(page, { [saved.name]: saved.text });
    expect(await page.locator('.subject').textContent()).toMatch(/GARCH.*Loaded from eu-stocks-fit.json/);
    expect(await shown()).toBe(beta.toPrecision(4));
  });
}
