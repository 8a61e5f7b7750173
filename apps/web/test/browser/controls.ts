import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../../../cli/test/logvol';
import { button, control, openTab, set, settled, tab, upload } from '../visit';

const title = (page) => page.locator('#result .lv-name').first().textContent();
const focused = (locator) => locator.evaluate((element) => element === document.activeElement);

/** The alert that describes a control, if it lies within 100 pixels below it. */
function errorBeside(locator) {
  return locator.evaluate((element) => {
    const note = document.getElementById(element.getAttribute('aria-describedby'));
    const gap = note?.getBoundingClientRect().top - element.getBoundingClientRect().top;
    return note?.role === 'alert' && gap > 0 && gap < 100 ? note.textContent : null;
  });
}

async function fitOfStocks(window, values = {}) {
  const page = await window();
  await tab(page, 'Fit').click();
  await set(page, { 'Data set': 'eu-stocks', Column: 'FTSE', Model: 'garch', ...values });
  return page;
}

export function controls(window) {
  it('open on the annualised auto forecast of a dated example, and work by keyboard alone', async () => {
    const page = await window();
    await settled(page);
    expect(await page.locator('.lv-view').textContent()).toMatch(
      /^Auto forecast.* to 2024-12-31The annualised/,
    );
    expect(await page.locator('.lv-table').first().textContent()).toMatch(/ES 1%.*10 days/);
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      await settled(page);
    };
    const tabTo = async (target) => {
      await target.evaluate((element) => (globalThis.wanted = element));
      const isThere = () => page.evaluate(() => document.activeElement === globalThis.wanted);
      for (let stops = 0; stops < 60 && !(await isThere()); stops++) await page.keyboard.press('Tab');
      expect(await isThere()).toBe(true);
    };
    await tabTo(tab(page, 'Forecast'));
    await press('ArrowLeft', 'Enter');
    await tabTo(control(page, 'Model'));
    await press('ArrowUp');
    expect(await title(page)).toMatch(/^Log-GARCH\(1,1\) fit/);
    await tabTo(button(page, 'Show code'));
    await press('Enter');
    await page.getByRole('dialog').waitFor();
    await press('Escape');
    expect(await focused(button(page, 'Show code'))).toBe(true);

    const chart = page.locator('[data-chart=volatility]');
    await tabTo(chart.getByRole('button', { name: 'Zoom in' }));
    await press('Enter', 'ArrowRight');
    await chart.getByText(/^20(19|20)-\d\d-\d\d to 2024-12-31$/).waitFor();
    await tabTo(chart.locator('svg.lv-chart'));
    await press('End', 'ArrowLeft');
    expect(await chart.locator('p[aria-live]').textContent()).toMatch(/30.*Return: .?\d\.\d/);
  });

  it('show an error beside what fixes it, and keep the data and settings', async () => {
    const page = await fitOfStocks(window);
    const before = await page.locator('.lv-lead').textContent();
    await set(page, { 'ARCH order': 'two' });
    expect(await errorBeside(control(page, 'ARCH order'))).toContain('two');
    expect(await button(page, 'Download CSV').isDisabled()).toBe(true);
    await set(page, { 'ARCH order': '', 'Fixed parameters': 'delta=1' });
    expect(await errorBeside(control(page, 'ARCH order'))).toBeNull();
    expect(await errorBeside(control(page, 'Fixed parameters'))).toContain('delta');

    await set(page, { 'Fixed parameters': '' });
    const empty = join(scratch(), 'empty.csv');
    writeFileSync(empty, '');
    await upload(page, empty);
    expect(await errorBeside(page.locator('#control-file'))).toContain('empty.csv');
    await set(page, { 'Data set': 'eu-stocks' });
    expect(await page.getByRole('alert').count()).toBe(0);
    expect(await page.locator('.lv-lead').textContent()).toBe(before);
  });

  it('read a chart out on hover, and keep a dragged zoom through a change of column and tab', async () => {
    const page = await fitOfStocks(window);
    const chart = page.locator('[data-chart=volatility]');
    const frame = chart.locator('.plot-frame');
    await frame.locator('svg').waitFor();
    const whole = await frame.textContent();
    const { x, y, width, height } = await frame.boundingBox();
    await page.mouse.move(x + 0.4 * width, y + height / 2);
    await expect.poll(() => frame.textContent(), { timeout: 10_000 }).toMatch(/Return.*\d\.\d{2}/);
    await page.mouse.down();
    await page.mouse.move(x + 0.6 * width, y + height / 2, { steps: 3 });
    await page.mouse.up();
    const range = () => chart.getByText(/^Observations \d+ to \d+$/).textContent();
    const shown = await range();
    const [from, to] = shown.match(/\d+/g).map((row) => row / 1859);
    expect([from, to]).toEqual([expect.closeTo(0.4, 1), expect.closeTo(0.6, 1)]);
    expect(await frame.textContent()).not.toBe(whole);

    await set(page, { Column: 'DAX' });
    await openTab(page, 'Data');
    await openTab(page, 'Fit');
    expect(await range()).toBe(shown);
    await set(page, { Column: 'FTSE' });
    await chart.getByRole('button', { name: 'Reset zoom' }).click();
    expect(await frame.textContent()).toBe(whole);
  });

  it('mark old figures, keep progress on a phone’s screen, and cancel by a double click', async () => {
    const page = await fitOfStocks(window, { Model: 'egarch', Distribution: 'skew-t' });
    await button(page, 'Backtest this model').click();
    await set(page, { 'Refit every': '900' });
    expect(await title(page)).toContain('EGARCH');
    expect(await page.locator('.lv-lead').textContent()).toMatch(/^The 1% VaR was (not )?breached too often/);
    await page.setViewportSize({ width: 320, height: 600 });
    await control(page, 'Refit every').fill('1');
    await page.waitForFunction(() => document.querySelector('progress')?.value > 0);
    const { y, height } = await page.locator('progress').boundingBox();
    expect([y > 0, y + height < 600]).toEqual([true, true]);
    expect(await page.locator('.status').textContent()).toContain('for earlier settings');
    await button(page, 'Cancel').dblclick();
    expect(await page.locator('.status').textContent()).toMatch(/^Cancelled/);
    await set(page, { 'Refit every': '900', Distribution: '' });
    expect(await button(page, 'Download CSV').isEnabled()).toBe(true);
  });

  it('search a long list, tick all that match, and take any compared model on', async () => {
    const page = await fitOfStocks(window);
    await tab(page, 'Compare').click();
    await control(page, 'Search Candidate models').fill('gjr');
    await page.locator('#control-field').getByRole('button', { name: 'All' }).click();
    await set(page, { 'Refit every': '900' });
    expect(await page.locator('.ranked li').count()).toBe(2);
    await page.locator('.ranked li').last().getByRole('button', { name: 'Forecast' }).click();
    await settled(page);
    expect(await page.locator('.subject').textContent()).toMatch(/GJR.*Ranked 2 of 2 for FTSE/);
    await button(page, 'Back to the earlier model').click();
    await settled(page);
    expect(await title(page)).toMatch(/^GARCH\(1,1\) forecast/);
  });
}
