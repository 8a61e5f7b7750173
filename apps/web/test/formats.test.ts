import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { describeInChromium, upload, visit } from './visit';

const fixture = (name) =>
  fileURLToPath(new URL(`../../../packages/io/test/fixtures/${name}`, import.meta.url));

describeInChromium('binary files on the page', () => {
  test("every codec of Parquet, and .xls, is read under the page's policy", async () => {
    const page = await visit();
    await upload(page, fixture('codecs.parquet'));
    await expect.poll(() => page.locator('body').textContent()).toContain('brotli');
    await upload(page, fixture('prices.xls'));
    await expect.poll(() => page.locator('body').textContent()).toContain('Twice');
  });
});
