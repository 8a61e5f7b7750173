import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { chromium, type Browser, type BrowserContextOptions, type Locator, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { chromiumPath, launchOptions, servePage } from '../../../tooling/config/browser';

const withoutChromium = chromiumPath === undefined && process.env.LOGVOL_REQUIRE_ALL === undefined;

let browser: Browser;
let server: Awaited<ReturnType<typeof servePage>>;

/** A suite with the built page served and Chromium running. Without Chromium it says that it is skipped. */
export function describeInChromium(title: string, tests: () => void): void {
  describe.skipIf(withoutChromium)(withoutChromium ? `${title} (skipped: needs Chromium)` : title, () => {
    beforeAll(async () => {
      browser = await chromium.launch(launchOptions());
      server = await servePage();
    });
    afterAll(() => Promise.all([browser?.close(), server?.close()]));
    tests();
  });
}

/** A fresh window. The test fails if anything in it logs an error, or asks for an address that does not start with `home`. */
export async function windowOn(home: string, options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
  context.setDefaultTimeout(30_000);
  const faults: string[] = [];
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (error) => faults.push(String(error.error())));
  await context.route(
    ({ href }) => !href.startsWith(home),
    (route) => {
      faults.push(`A request for ${route.request().url()}`);
      return route.abort();
    },
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(home);
  return page;
}

/** The page, once its example is fitted. */
export async function visit(options?: BrowserContextOptions): Promise<Page> {
  const page = await windowOn(server.url, options);
  await page.locator('[data-chart=volatility] .plot-frame svg').first().waitFor();
  return page;
}

/** Waits until no work is under way. */
export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(
    () => document.querySelector('.lv-view, .error') && !document.querySelector('[aria-busy=true]'),
  );
}

export const control = (page: Page, label: string): Locator => page.getByLabel(label, { exact: true });
export const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });
export const tab = (page: Page, name: string): Locator => page.getByRole('tab', { name, exact: true });

/** Sets controls by their labels, unfolding them if need be, and waits for the outcome. */
export async function set(page: Page, values: Record<string, string | true>): Promise<void> {
  for (const [label, value] of Object.entries(values)) {
    const target = control(page, label);
    await target.waitFor({ state: 'attached' });
    // Not by a click: an error may unfold them at the same moment, and the click would then fold them again.
    await page
      .locator('details', { has: target })
      .evaluateAll((folds) => folds.forEach((fold) => fold.setAttribute('open', '')));
    if (value === true) await target.check();
    else if (await target.evaluate((element) => element.matches('select'))) await target.selectOption(value);
    else await target.fill(value);
  }
  await settled(page);
}

export async function openTab(page: Page, name: string): Promise<void> {
  await tab(page, name).click();
  await settled(page);
}

export async function upload(page: Page, path: string): Promise<void> {
  await page.locator('input[type=file]').setInputFiles(path);
  await settled(page);
}

/** Presses a download button, and answers the file. It lasts as long as the window. */
export async function download(page: Page, what: string): Promise<{ name: string; text: string }> {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, `Download ${what}`).click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}

/** Charts out of sight are drawn only for printing. */
export async function drawAll(page: Page): Promise<void> {
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
}

/** The serious and critical findings of axe: of every rule in one colour scheme, and of contrast in the other. */
export async function axeFindings(page: Page, scheme: 'light' | 'dark'): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const run = (runOnly?: string[]): Promise<string[]> =>
    page.evaluate(async (only) => {
      await Promise.all(document.getAnimations().map(({ finished }) => finished.catch(() => {})));
      const { violations } = await window.axe.run({
        runOnly: only,
        preload: false,
        resultTypes: ['violations'],
      });
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(
          ({ id, nodes }) =>
            `${id} (${nodes.length}): ${nodes[0].html.slice(0, 150)} ${nodes[0].failureSummary}`,
        );
    }, runOnly);
  await page.emulateMedia({ colorScheme: scheme === 'light' ? 'dark' : 'light' });
  const contrast = await run(['color-contrast']);
  await page.emulateMedia({ colorScheme: scheme });
  return [...contrast, ...(await run())];
}

/** By how many pixels the page is wider than its window. */
export function overflow(page: Page): Promise<number> {
  return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
}
