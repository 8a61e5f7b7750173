import { readFile } from 'node:fs/promises';
import { aparch, componentGarch, figarch, garch, realizedGarch, type Fit, type Model } from '@logvol/toolkit';
import { dataFile, readData } from '../data';
import type { Row } from '../row';

const WINDOW = 1000;

interface Window {
  readonly returns: Float64Array;
  readonly x?: Record<string, Float64Array>;
}

/** The windows that do not overlap, and in which most returns are not 0. */
function windowsOf(returns: Float64Array): Window[] {
  return Array.from({ length: Math.floor(returns.length / WINDOW) }, (_, i) => ({
    returns: returns.slice(i * WINDOW, (i + 1) * WINDOW),
  })).filter((window) => window.returns.filter((value) => Math.abs(value) > 0).length > WINDOW / 2);
}

async function allWindows(): Promise<Window[]> {
  const lines = async (name: string): Promise<string[][]> =>
    (await readFile(dataFile(name), 'utf8'))
      .trim()
      .split('\n')
      .map((line) => line.trim().split(','));
  const [[, ...currencies]] = await lines('ecb-rates.csv');
  const rates = await Promise.all(
    currencies.filter(Boolean).map((column) => readData('ecb-rates.csv', { column })),
  );
  const shares = await lines('dow29-forward.csv');
  return [
    ...rates.map(({ series }) => series[0].returns),
    ...shares[0].map((_, i) => Float64Array.from(shares, (cells) => Number(cells[i]))),
  ].flatMap(windowsOf);
}

/** Each model, with whether a fitted GARCH(1,1) is a case of it. */
const MODELS: readonly [Model, ((nested: Fit) => boolean)?][] = [
  [aparch(), () => true],
  [figarch()],
  [componentGarch(), ({ persistence }) => Number(persistence) < 0.999999],
  [garch({ inMean: 'sigma' })],
  [realizedGarch({ measure: 'square' })],
];

/** How often each model converges on real windows. These files have no High and Low, so the measure is the squared return. */
export async function* convergenceSuite(): AsyncIterable<Row> {
  const windows = await allWindows();
  const plain = windows.map(({ returns }) => garch().fit(returns));
  for (const [model, nests] of MODELS) {
    const fits = windows.map(({ returns }) =>
      model.fit(returns, model.observed ? { x: { square: returns.map((value) => value * value) } } : {}),
    );
    const converged = fits.filter((fit) => fit.converged).length;
    const worse = fits.filter(
      (fit, i) => nests?.(plain[i]) && fit.logLikelihood < plain[i].logLikelihood - 1e-3,
    );
    yield {
      name: `${model.name} on 1,000-day windows of ECB rates and Dow shares`,
      measured: `${converged} of ${fits.length}${nests ? `; ${worse.length} below the nested GARCH` : ''}`,
      figure: (100 * converged) / fits.length,
      unit: '% converge',
      target: { atLeast: 98 },
    };
  }
}
