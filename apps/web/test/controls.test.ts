import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runJob } from '@logvol/toolkit';
import { expect, it } from 'vitest';
import { scratch } from '../../cli/test/logvol';
import { button, control, describeInChromium, openTab, set, settled, tab, upload, visit } from './visit';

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

describeInChromium('the controls', () => {
  it('show an error beside what mends it, and keep the data and settings', async () => {
    const page = await visit();
    await set(page, { Column: 'SMI', Model: 'gjr', Distribution: 't' });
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
    expect(await errorBeside(page.locator('input[type=file]'))).toContain('empty.csv');
    await set(page, { 'Data set': 'eu-stocks' });
    expect(await page.getByRole('alert').count()).toBe(0);
    expect(await page.locator('.lv-lead').textContent()).toBe(before);
  });

  it('show the progress of long work, cancel it, and go on', async () => {
    const page = await visit();
    await set(page, { Model: 'egarch', Distribution: 'skew-t' });
    await tab(page, 'Backtest').click();
    await page.waitForFunction(() => document.querySelector('progress')?.value > 0);
    await button(page, 'Cancel').click();
    await button(page, 'Run again').waitFor();
    expect(await page.locator('#result .lv-view').count()).toBe(0);
    await set(page, { 'Refit every': '500' });
    expect(await title(page)).toContain('EGARCH');
  });

  it('read a chart out on hover, and zoom by dragging', async () => {
    const page = await visit();
    const chart = page.locator('[data-chart=volatility]');
    const frame = chart.locator('.plot-frame');
    const whole = await frame.textContent();
    const { x, y, width, height } = await frame.boundingBox();
    await page.mouse.move(x + 0.4 * width, y + height / 2);
    await expect.poll(() => frame.textContent(), { timeout: 10_000 }).toMatch(/Return.*\d\.\d{2}/);
    await page.mouse.down();
    await page.mouse.move(x + 0.6 * width, y + height / 2, { steps: 3 });
    await page.mouse.up();
    const shown = await chart.getByText(/^Observations \d+ to \d+$/).textContent();
    const [from, to] = shown.match(/\d+/g).map((row) => row / 1859);
    expect([from, to]).toEqual([expect.closeTo(0.4, 1), expect.closeTo(0.6, 1)]);
    expect(await frame.textContent()).not.toBe(whole);
    await chart.getByRole('button', { name: 'Reset zoom' }).click();
    expect(await frame.textContent()).toBe(whole);
  });

  it('work by keyboard alone', async () => {
    const page = await visit();
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      await settled(page);
    };
    const tabTo = async (target) => {
      for (let stops = 0; stops < 60 && !(await focused(target)); stops++) await page.keyboard.press('Tab');
      expect(await focused(target)).toBe(true);
    };
    await tabTo(control(page, 'Model'));
    await press('ArrowDown');
    expect(await title(page)).toMatch(/^Auto fit/);
    await tabTo(button(page, 'Show code'));
    await press('Enter');
    await page.getByRole('dialog').waitFor();
    await press('Escape');
    expect(await focused(button(page, 'Show code'))).toBe(true);
    await tabTo(button(page, 'Zoom in').first());
    await press('Enter', 'ArrowLeft');
    await page.getByText(/^Observations [12] to 9\d\d$/).waitFor();

    await page.reload();
    await tabTo(tab(page, 'Fit'));
    await press('ArrowRight', 'Enter');
    expect(await title(page)).toMatch(/forecast/i);
  });
});

describeInChromium('the playground', () => {
  const params = { omega: 0, alpha1: 0.15, beta1: 0.8 };

  it("shows the library's figures for the last position of the sliders, and no earlier ones", async () => {
    const page = await visit();
    await openTab(page, 'Playground');
    const table = page.locator('.playground-bias table');
    await table.waitFor();
    await page.getByRole('slider', { name: 'Share of zeros' }).fill('20');
    expect(await table.isVisible()).toBe(false);
    for (let step = 0; step < 5; step++)
      await page.getByRole('slider', { name: 'alpha1' }).press('ArrowRight');

    const draw = { params, zeroShare: 0.2, length: 2000 };
    const { policies } = await runJob({ command: 'zero-bias', ...draw, replications: 30 });
    const path = await runJob({ command: 'simulate', ...draw });
    const { kurtosis } = await runJob({ command: 'theory', params });
    await settled(page);
    const cells = await table.getByRole('row', { name: 'alpha1' }).getByRole('cell').allTextContents();
    const biases = policies.map((policy) => expect.closeTo(policy.params.alpha1.bias, 3));
    expect(cells.map((cell) => parseFloat(cell.replace('−', '-')))).toEqual([0.15, ...biases]);
    const text = await page.locator('.playground-results').textContent();
    expect(text).toContain(`with ${path.table.return.filter((value) => value === 0).length} set to zero`);
    expect(text).toContain(kurtosis.toPrecision(4));
  });

  it('cancels the replications, and says when a process explodes', async () => {
    const page = await visit();
    await openTab(page, 'Playground');
    await control(page, 'Samples').fill('200');
    await page.waitForFunction(() => document.querySelector('progress')?.value > 0);
    await button(page, 'Cancel').click();
    await button(page, 'Start again').waitFor();
    expect(await page.locator('.playground-bias table').isVisible()).toBe(false);

    await page.getByRole('slider', { name: 'alpha1' }).fill('0.5');
    await page.getByRole('group', { name: 'Process' }).getByRole('alert').waitFor();
    expect(await page.locator('[data-chart=path], .playground-bias').count()).toBe(0);
  });
});
