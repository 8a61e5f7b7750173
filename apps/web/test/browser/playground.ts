import { runJob } from '@logvol/toolkit';
import { expect, it } from 'vitest';
import { button, control, openTab, settled, tab } from '../visit';

export function playground(window) {
  const slider = (page, name) => page.getByRole('slider', { name });

  it('cancels the replications, even by a double click', async () => {
    const page = await window();
    await tab(page, 'Playground').click();
    await control(page, 'Samples').fill('200');
    await button(page, 'Cancel').dblclick();
    await button(page, 'Start again').waitFor();
    expect(await page.locator('.playground-bias table').isVisible()).toBe(false);
  });

  it("shows the library's figures for the last position of the sliders, which another tab leaves alone", async () => {
    const page = await window();
    await tab(page, 'Playground').click();
    for (const [name, value] of [
      ['Sample size', '500'],
      ['Share of zeros', '20'],
      ['Samples', '10'],
      ['alpha1', '0.15'],
    ])
      await slider(page, name).fill(value);
    await openTab(page, 'Data');
    await openTab(page, 'Playground');

    const params = { omega: 0, alpha1: 0.15, beta1: 0.8 };
    const draw = { params, zeroShare: 0.2, length: 500 };
    const { policies } = await runJob({ command: 'zero-bias', ...draw, replications: 10 });
    const path = await runJob({ command: 'simulate', ...draw });
    const { kurtosis } = await runJob({ command: 'theory', params });
    const row = page.locator('.playground-bias tr', { hasText: 'alpha1' });
    const cells = await row.locator('td').allTextContents();
    const biases = policies.map((policy) => expect.closeTo(policy.params.alpha1.bias, 3));
    expect(cells.map((cell) => parseFloat(cell.replace('−', '-')))).toEqual([0.15, ...biases]);
    const text = await page.locator('.playground-results').textContent();
    expect(text).toContain(`with ${path.table.return.filter((value) => value === 0).length} set to zero`);
    expect(text).toContain(kurtosis.toPrecision(4));
    expect(text).toContain('exact, by');
    const biased = policies.filter((policy) => policy.biased.length > 0);
    expect(biased.length).toBeGreaterThan(0);
    for (const policy of biased) expect(text).toContain(`“${policy.zeros}” (${policy.biased.join(', ')})`);

    await slider(page, 'alpha1').fill('0.2');
    await settled(page);
    expect(await page.getByRole('alert').textContent()).toContain('not stationary');
    expect(await page.locator('[data-chart=path], .playground-bias').count()).toBe(0);
    await slider(page, 'alpha1').fill('0.15');
  });
}
