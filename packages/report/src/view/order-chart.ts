import type { Fit } from '@logvol/core';
import { archOrder } from '@logvol/inference';
import { attempt, chart } from './blocks';
import { correlogramLayers, LAGS } from './residual-charts';
import type { Block } from './types';

/** From this order on, a GARCH term does the same with fewer parameters. */
const LONG = 4;

function adviceFor(order: number): string {
  if (order === 0) return 'Lag 1 is not above the limit, which suggests no ARCH term.';
  const lags = order === 1 ? 'Lag 1 is' : `Lags 1 to ${order} are`;
  const fading = order < LONG ? '' : ' So long a run points to a GARCH term instead.';
  return `${lags} above the limit and the next is not, which suggests an ARCH order of ${order}.${fading}`;
}

/** The partial autocorrelations of the squares that an ARCH equation reads. A fit without a path has none. */
export function orderCharts({ residuals, returns, density, model }: Fit): Block[] {
  if (residuals.length < 2 * LAGS || model.series === 'levels') return [];
  const [symbol, shocks] = density.id === 'gumbel' ? ['X²', returns] : ['ε²', residuals];
  const title = `Partial autocorrelations of ${symbol}`;
  const block = attempt(title, () => {
    const { values, band, order } = archOrder(shocks, { lags: LAGS });
    return chart({
      id: 'pacf-squared',
      title,
      caption: order < LAGS ? adviceFor(order) : 'All are above the limit, which points to a GARCH term.',
      size: 'full',
      x: { label: 'Lag' },
      y: { label: 'Partial autocorrelation' },
      layers: correlogramLayers(symbol, values, band),
    });
  });
  return [block];
}
