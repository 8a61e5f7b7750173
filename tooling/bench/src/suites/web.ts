import { gzipSync } from 'node:zlib';
import { logGarch, reportHtml, viewOfFit } from '@logvol/toolkit';
import { chromium, type Page } from 'playwright-core';
import { chromiumPath, launchOptions, servePage } from '../../../config/browser';
import { readData } from '../data';
import { rounded, type Row } from '../row';

const ROWS = 5000;
const ROUNDS = 7;

/** Each model's id, and how the title of its fit starts. */
const MODELS = { garch: 'GARCH', gjr: 'GJR', egarch: 'EGARCH', 'log-garch': 'Log-GARCH' };

const CHART = '.result.done [data-chart=volatility] .plot-frame svg';

/** Every file that the page and its worker fetch until the example's first chart is drawn. */
async function firstLoad(page: Page, url: string): Promise<Row> {
  const addresses = new Set<string>();
  page.context().on('request', (request) => addresses.add(request.url()));
  await page.goto(url, { waitUntil: 'networkidle' });
  await page.waitForSelector('.result.done .plot-frame svg');
  const bodies = await Promise.all([...addresses].map(async (file) => (await fetch(file)).arrayBuffer()));
  const kilobytes = (sizes: number[]): number => sizes.reduce((sum, size) => sum + size) / 1000;
  return {
    name: 'The first load of the page, with its worker, example and charts',
    measured: `${bodies.length} files of ${rounded(kilobytes(bodies.map((body) => body.byteLength)))} KB`,
    figure: kilobytes(bodies.map((body) => gzipSync(body).length)),
    unit: 'KB by gzip',
    target: { atMost: 400 },
  };
}

/** Milliseconds from the choice of a model to the end of the first frame that holds its title and chart. */
function timeChange(page: Page, id: string, title: string): Promise<number> {
  return page.evaluate(
    async ([model, name, chart]) => {
      const select = document.querySelector('#control-model') as HTMLSelectElement;
      await new Promise((resolve) => setTimeout(resolve, 300));
      const start = performance.now();
      select.value = model;
      select.dispatchEvent(new Event('change', { bubbles: true }));
      do {
        await new Promise(requestAnimationFrame);
        if (performance.now() - start > 30_000) throw new Error(`The fit of ${model} was never shown.`);
      } while (
        !document.querySelector('.lv-name')?.textContent.startsWith(name) ||
        !document.querySelector(chart)
      );
      await new Promise((resolve) => setTimeout(resolve));
      return performance.now() - start;
    },
    [id, title, CHART],
  );
}

async function* changesOfModel(page: Page): AsyncIterable<Row> {
  const { dates, series } = await readData('ecb-rates.csv', { column: 'USD' });
  const lines = Array.from(series[0].returns, (value, t) => `${dates?.[t]},${value}`).slice(-ROWS);
  const buffer = Buffer.from(['Date,Return', ...lines].join('\n'));
  await page.click('#tab-Fit');
  await page.setInputFiles('#control-file', { name: 'euro.csv', mimeType: 'text/csv', buffer });
  await page.waitForSelector('.result.done .lv-name:has-text("Return")');

  const models = Object.entries(MODELS).map(([id, title]) => ({ id, title, times: [] as number[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { id, title, times } of models) times.push(await timeChange(page, id, title));
  }
  for (const { title, times } of models) {
    yield {
      name: `A change to ${title} on ${lines.length.toLocaleString('en')} rows, until its result is painted`,
      measured: `the median of ${ROUNDS}; the first took ${rounded(times[0])} ms`,
      figure: times.toSorted((a, b) => a - b)[(ROUNDS - 1) / 2],
      unit: 'ms',
      target: { atMost: 100 },
    };
  }
}

async function longReport(): Promise<Row> {
  const model = logGarch();
  const process = model.withParams({ omega: 0, alpha1: 0.1, beta1: 0.8 });
  const fit = model.fit(process.simulate({ length: 1e6, seed: 1, zeroShare: 0.05 }).returns);
  const start = performance.now();
  const html = await reportHtml(viewOfFit(fit));
  return {
    name: 'The report of a fit to a million rows',
    measured: `drawn in ${rounded(performance.now() - start)} ms`,
    figure: Buffer.byteLength(html) / 1e6,
    unit: 'MB',
    target: { atMost: 2 },
  };
}

export async function* webSuite(): AsyncIterable<Row> {
  yield await longReport();
  if (chromiumPath === undefined) {
    console.error('The page is not measured: Chromium is neither on PATH nor named in LOGVOL_CHROMIUM.');
    return;
  }
  const server = await servePage();
  try {
    const browser = await chromium.launch(launchOptions());
    try {
      const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
      yield await firstLoad(page, server.url);
      yield* changesOfModel(page);
    } finally {
      await browser.close();
    }
  } finally {
    await server.close();
  }
}
