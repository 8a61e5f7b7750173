import type { Fit } from '@logvol/core';
import { invalidOption } from '@logvol/core/internal/options';
import type { BacktestRows, Forecast } from '@logvol/forecast';
import { intervalsOf, movedPrice } from '@logvol/forecast/internal';
import { count, percent } from '../text/numbers';
import { priceFigure } from '../text/price-tables';
import { IN_PRICE_UNITS } from '../text/units';
import { sentences } from './blocks';
import { fanLayers, pastRows, stepDrawing } from './fan-charts';
import { drawing, timeline, type Drawing } from './timeline';
import type { Chart, ViewOptions } from './types';

type Priced = Pick<Forecast, 'steps' | 'bands' | 'price'>;

/** Prices up to the origin, with their dates. */
export interface History {
  readonly values: ArrayLike<number>;
  readonly dates?: readonly string[] | null;
}

/** The latest prices by a fit's own returns, as far back as they have no gap. */
function historyOf(
  { returns, dates }: Fit,
  { last, transform }: NonNullable<Forecast['price']>,
  most: number,
): History {
  const values = [last];
  for (let t = returns.length - 1; t > 0 && values.length < most && !Number.isNaN(returns[t]); t--) {
    const back = transform === 'simple' ? (-100 * returns[t]) / (100 + returns[t]) : -returns[t];
    values.unshift(movedPrice(transform, values[0], back));
  }
  return { values, dates };
}

/** The latest prices, and the fan of quantiles that starts from the last. `of` names one of several series. */
export function priceFan(
  fit: Fit,
  { steps: all, bands, price }: Priced,
  given: History | undefined,
  options: ViewOptions & { readonly of?: string },
): Chart | null {
  const steps = all.filter((step) => step.price);
  if (price === undefined || bands.length === 0 || steps.length === 0) return null;
  const most = pastRows(steps.length);
  const history = given ?? historyOf(fit, price, most);
  if (!(history.values?.length > 0))
    throw invalidOption('prices', 'must hold the values of each series that was forecast.');
  const past: number[] = Array.prototype.slice.call(history.values, -most);
  const targets = steps.flatMap(({ target }) => target ?? []);
  const dates = history.dates?.slice(-past.length) ?? [];
  const line =
    dates.length === past.length &&
    targets.length > 0 &&
    timeline([...dates, ...targets], dates.length + targets.length);
  const between = (first: number, last: number): Drawing =>
    line
      ? drawing({ ...line, x: line.x.slice(past.length - 1 + first, past.length + last) }, options)
      : stepDrawing(first, last, options);
  const before = between(1 - past.length, 0);
  const known = Object.fromEntries(bands.map((p) => [p, price.last]));
  const ahead = steps.map((step) => step.price?.quantiles ?? {});
  return before.chart({
    id: options.of === undefined ? 'price-fan' : `price-fan-${options.of}`,
    title: `Forecast of the price${options.of === undefined ? '' : ` of ${options.of}`}`,
    caption: 'The latest prices, and where the price may be at each step ahead.',
    y: { label: 'Price' },
    layers: [
      ...(steps.length > 1
        ? fanLayers([known, ...ahead], bands, between(0, steps.length))
        : fanLayers(ahead, bands, between(1, 1))),
      before.line('Price', 'data', past),
    ],
  });
}

/** The widest interval of the price at the first step and the last. */
export function priceText({ steps: all, bands, price }: Priced): string {
  const steps = all.filter((step) => step.price);
  const [widest] = intervalsOf(bands);
  if (price === undefined || widest === undefined || steps.length === 0) return '';
  const ranges = [...new Set([steps[0], steps[steps.length - 1]])].map(({ step, target, price: at }) => {
    const [low, high] = [widest.lower, widest.upper].map(
      (p) => at && priceFigure(at.quantiles[p], at.monteCarloError.quantiles[p]),
    );
    return `between ${low} and ${high} ${target === null ? `at step ${step}` : `on ${target}`}`;
  });
  return `From ${priceFigure(price.last)}, the price has a ${percent(widest.share)} chance of lying ${ranges.join(', and ')}, ${IN_PRICE_UNITS}.`;
}

/** The price at the last step of each forecast, against its widest interval. */
export function coverageChart({ prices, sigma }: BacktestRows, draw: Drawing): Chart | null {
  if (prices === undefined) return null;
  const horizon = prices.price.length / sigma.length;
  const [{ lower, upper }] = intervalsOf(Object.keys(prices.quantiles).map(Number));
  const [price, low, high] = [prices.price, prices.quantiles[lower], prices.quantiles[upper]].map((values) =>
    sigma.map((_, t) => values[(t + 1) * horizon - 1]),
  );
  // One wild interval would flatten the prices.
  const known = price.filter(Number.isFinite).sort();
  const room = (known[known.length - 1] - known[0]) / 2;
  const [bottom, top] = [known[0] - room, known[known.length - 1] + room];
  const cut = (values: Float64Array): Float64Array =>
    values.map((value) => Math.min(top, Math.max(bottom, value)));
  const isCut = low.some((value) => value < bottom) || high.some((value) => value > top);
  return draw.chart({
    id: 'price-intervals',
    title: `Prices against the interval forecast ${count(horizon, 'step')} before`,
    caption: sentences(
      'Each interval rests on earlier observations alone. Misses should be scattered, and fall on both sides.',
      horizon > 1 && 'Each forecast is drawn at its first step.',
      isCut && 'Intervals that reach far beyond all prices are cut off.',
    ),
    y: { label: 'Price' },
    layers: [
      draw.band(`${percent(lower)} to ${percent(upper)}`, 'model', cut(low), cut(high)),
      draw.line('Price', 'data', price),
      ...draw.marks('Miss', 'dots', price, (t) => price[t] < low[t] || price[t] > high[t]),
    ],
  });
}
