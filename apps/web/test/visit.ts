import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { chromium, type Browser, type BrowserContextOptions, type Locator, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { chromiumPath, servePage, testLaunchOptions } from '../../../tooling/config/browser';

const withoutChromium = chromiumPath === undefined && process.env.LOGVOL_REQUIRE_ALL === undefined;

export const DESK = { width: 1280, height: 900 };

let browser: Browser;
let server: Awaited<ReturnType<typeof servePage>>;

/** A suite with the built page served and Chromium running. Without Chromium it says that it is skipped. */
export function describeInChromium(title: string, tests: () => void): void {
  describe.skipIf(withoutChromium)(withoutChromium ? `${title} (skipped: needs Chromium)` : title, () => {
    beforeAll(async () => {
      browser = await chromium.launch(testLaunchOptions());
      server = await servePage();
    });
    afterAll(() => Promise.all([browser?.close(), server?.close()]));
    tests();
  });
}

/** A window, whose `faults` are the errors that it logs and the addresses that it asks for outside `home`. */
async function open(home: string, options: BrowserContextOptions): Promise<{ page: Page; faults: string[] }> {
  const context = await browser.newContext({ viewport: DESK, ...options });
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
  const page = await context.newPage();
  await page.goto(home);
  return { page, faults };
}

/** A fresh window. The test fails if it has any fault. */
export async function windowOn(home: string, options: BrowserContextOptions = {}): Promise<Page> {
  const { page, faults } = await open(home, options);
  onTestFinished(async () => {
    await page.context().close();
    expect(faults).toEqual([]);
  });
  return page;
}

/** One window for all the tests of a suite, opened by the first that asks. Each sets what it relies on. */
export function sharedWindow(): () => Promise<Page> {
  let opened: ReturnType<typeof open> | undefined;
  afterEach(async () => expect((await opened)?.faults.splice(0) ?? []).toEqual([]));
  return async () => {
    const { page } = await (opened ??= open(server.url, {}));
    await page.keyboard.press('Escape');
    await page.setViewportSize(DESK);
    return page;
  };
}

/** Waits until no work is under way. */
export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(
    () =>
      document.querySelector('.lv-view, .error') &&
      !document.querySelector('[aria-busy=true]:not([hidden] *)'),
  );
}

export const control = (page: Page, label: string): Locator =>
  page.getByLabel(label, { exact: true }).and(page.locator(':not([hidden] *)'));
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

export async function upload(page: Page, path: string | string[]): Promise<void> {
  await page.locator('#control-file').setInputFiles(path);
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

/** The serious and critical findings of axe in a colour scheme, by every rule or by `only` some. */
export async function axeFindings(page: Page, scheme: 'light' | 'dark', only?: string[]): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  await page.emulateMedia({ colorScheme: scheme });
  return page.evaluate(async (runOnly) => {
    await Promise.all(document.getAnimations().map(({ finished }) => finished.catch(() => {})));
    // A rule's findings have its impact, so the lesser rules could add none.
    const lesser = window.axe._audit.rules.filter(
      ({ impact }) => impact === 'minor' || impact === 'moderate',
    );
    const { violations } = await window.axe.run({
      runOnly,
      rules: Object.fromEntries(lesser.map(({ id }) => [id, { enabled: false }])),
      selectors: false,
      preload: false,
      resultTypes: ['violations'],
    });
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(
        ({ id, nodes }) =>
          `${id} (${nodes.length}): ${nodes[0].html.slice(0, 150)} ${nodes[0].failureSummary}`,
      );
  }, only);
}

/** By how many pixels the page is wider than its window. */
export function overflow(page: Page): Promise<number> {
  return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
}
