// Signs that forecasts and outcomes do not belong together as they were given. None of them changes a score.
import type { Warning } from '@logvol/core';
import { bySurface, named, say } from '@logvol/core/internal/options';
import { normalQuantile } from '@logvol/distributions';
import { selectQuantile } from '../shocks/select';
import { meanOf } from './losses';
import { whereIs, type Column, type Forecasts, type Risk } from './read-forecasts';

/** Fewer observations say too little of a scale or a correlation. */
const LEAST_ROWS = 30;
/** A cautious VaR may be twice the one that the outcomes bear out. That of ten days is 3.2 times that of one. */
const MOST_SCALE = 2.75;
/** A value this many times its usual size is more likely a fault than a market. */
const MOST_JUMP = 25;

const quantile = (values: Float64Array, p: number): number => selectQuantile(values.slice(), p);
const rounded = (value: number): number => Number(value.toPrecision(2));
const isOff = (ratio: number, most: number): boolean => ratio > most || ratio < 1 / most;

function correlationOf(u: Float64Array, v: Float64Array): number {
  const [x, y] = [u, v].map((values) => {
    const mean = meanOf(values);
    return values.map((value) => value - mean);
  });
  const product = (p: Float64Array, q: Float64Array): number => meanOf(p.map((value, t) => value * q[t]));
  return product(x, y) / Math.sqrt(product(x, x) * product(y, y)) || 0;
}

/** The forecast σ over the one that the outcomes show, judged by the size that a tenth of them pass. */
function scaleRatio({ values }: Column, sigma: Float64Array): number {
  const sizes = values
    .map((value, t) => Math.abs(value / sigma[t]))
    .filter((size) => size > 0 && size < Infinity);
  return sizes.length < LEAST_ROWS ? NaN : normalQuantile(0.95) / quantile(sizes, 0.9);
}

function unitOfRisk({ profit }: Forecasts, { level, valueAtRisk }: Risk): Warning[] {
  const ratio = scaleRatio(profit, valueAtRisk.values) * (-1 / normalQuantile(level));
  if (level > 0.1 || !isOff(ratio, MOST_SCALE)) return [];
  const size = ratio > 1 ? `${rounded(ratio)} times` : `1/${rounded(1 / ratio)} of`;
  const cause = isOff(ratio, 20)
    ? 'percent against fractions, or thousands against units'
    : 'a VaR of ten days against profits of one';
  const message = `The VaR "${valueAtRisk.name}" is about ${size} what the size of "${profit.name}" suggests. Check that they have one unit and one horizon: a usual cause is ${cause}.`;
  return [{ code: 'unit-mismatch', message }];
}

function unitOfVariance({ profit }: Forecasts, { name, values }: Column): Warning[] {
  const ratio = scaleRatio(profit, values.map(Math.sqrt)) ** 2;
  const isNamedSigma = /sigma|vol|std|^sd/i.test(name) && !/var|2|²|sq/i.test(name);
  if (!isNamedSigma && !isOff(ratio, MOST_SCALE ** 2 / 2)) return [];
  const size = ratio > 1 ? `${rounded(ratio)} times` : `1/${rounded(1 / ratio)} of`;
  const message =
    isNamedSigma || !isOff(scaleRatio(profit, values), 1.5)
      ? `"${name}" looks like a standard deviation, and was scored as a variance. If it is one, square it.`
      : `The variance "${name}" is about ${size} what the size of "${profit.name}" suggests. Check that it is in the square of that unit, and not annualised.`;
  return [{ code: 'unit-mismatch', message }];
}

/** A name such as var95 or VaR_97.5 tells its level. */
function levelInName({ level, valueAtRisk: { name } }: Risk): Warning[] {
  const [, tens, rest = '0'] =
    /(?<![\d.])(9[059]|97(?=[._,]?5))(?:[._,]?(\d))?(?!\d|[a-z]{2})/i.exec(name) ?? [];
  const told = Number((1 - Number(`${tens}.${rest}`) / 100).toFixed(4));
  if (tens === undefined || Math.abs(told - level) < 1e-9) return [];
  const message = say`"${name}" was scored at the level ${level}, and its name suggests ${told}. If that is right, give it in
    ${named('levels')}.`;
  return [{ code: 'unclear-level', ...message }];
}

function kindOfOutcomes({ profit: { name, values }, losses }: Forecasts): Warning[] {
  const warnings: Warning[] = [];
  if (!losses && /loss/i.test(name) && !/profit|gain|p.?(and|&|n).?l/i.test(name)) {
    const message = say`"${name}" was read as profits, though its name speaks of losses. If a positive number is money lost, add
      ${named('losses')}.`;
    warnings.push({ code: 'unclear-kind', ...message });
  }
  if (values.length < LEAST_ROWS) return warnings;
  const memory = correlationOf(values.subarray(1), values.subarray(0, -1));
  if (memory > Math.max(0.4, 4 / Math.sqrt(values.length))) {
    const message = say`"${name}" has a first autocorrelation of ${memory.toFixed(2)}, so it looks like prices, a running total or
      profits over periods that overlap. The tests need the profit of each period
      alone${bySurface({ command: say`; for prices, give ${named('as', 'prices')}`, library: '' })}.`;
    warnings.push({ code: 'looks-like-prices', ...message });
  } else if (values.every((value) => value >= 0) || values.every((value) => value <= 0)) {
    const message = `All of "${name}" has one sign. Give each period's profit, with a loss as a negative number.`;
    warnings.push({ code: 'unclear-kind', message });
  }
  return warnings;
}

function oddValues(forecasts: Forecasts, { name, values }: Column, power: number): Warning[] {
  const isJump = (value: number, t: number): boolean => {
    const near = values.slice(Math.max(0, t - 5), t + 6).sort();
    const usual = near[near.length >> 1];
    return usual > 0 && isOff(value / usual, MOST_JUMP ** power);
  };
  const odd = [...values.keys()].filter((t) => values[t] === 0 || isJump(values[t], t));
  if (odd.length === 0) return [];
  const message = say`"${name}" is 0, or far from its neighbours, at ${odd.length} of ${values.length} observations: first
    ${values[odd[0]]} at ${whereIs(forecasts, odd[0], forecasts.lag)}. They were scored as they are. If they stand for gaps, mark them missing.`;
  return [{ code: 'suspect-values', ...message }];
}

function oddOutcomes(forecasts: Forecasts): Warning[] {
  const { name, values } = forecasts.profit;
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  const most = sizes.length < LEAST_ROWS ? Infinity : MOST_JUMP * quantile(sizes, 0.9);
  const first = values.findIndex((value) => Math.abs(value) > most);
  if (first < 0) return [];
  const message = say`"${name}" is over ${MOST_JUMP} times its usual size at ${whereIs(forecasts, first)}, and was scored as it is. If
    that is a fault or a code for a gap, mark it missing.`;
  return [{ code: 'suspect-values', ...message }];
}

/**
 * A forecast rises after a large outcome. So its change from t − 1 to t goes with the size of outcome t − 1, and, if it was
 * made in time, not with that of outcome t. The delay at which the two go together shows where the forecasts belong.
 */
function timing({ profit, lag, dates }: Forecasts, { name, values }: Column): Warning[] {
  const REACH = 3;
  const count = values.length - 2 * REACH;
  if (count < LEAST_ROWS) return [];
  const capped = (all: Float64Array): Float64Array => {
    const most = quantile(all.map(Math.abs), 0.995);
    return all.map((value) => Math.max(-most, Math.min(value, most)));
  };
  const change = capped(
    Float64Array.from({ length: count }, (_, i) => Math.log(values[i + REACH] / values[i + REACH - 1]) || 0),
  );
  const sizes = capped(profit.values.map((value, t) => Math.abs(value / values[t]) || 0));
  const at = (delay: number): number =>
    correlationOf(change, sizes.subarray(REACH - delay, REACH - delay + count));
  const least = Math.max(0.2, 4.5 / Math.sqrt(count), 2 * at(1));
  if (dates === null && -at(0) > least) {
    const message = `"${name}" rises before each large outcome and not after it, as if the newest observation came first. Put the oldest first, or add dates: the traffic light counts the last 250.`;
    return [{ code: 'shifted-forecasts', message }];
  }
  const delay = [0, -1, 2, 3].reduce((best, other) => (at(other) > at(best) ? other : best));
  if (!(at(delay) > least)) return [];
  const sign =
    delay > 1
      ? `rises only ${delay} observations after a large outcome, so it may be that of an earlier period`
      : 'already rises with the outcome that it is to forecast, so it seems to have been made after it, which flatters the scores';
  const message = say`"${name}" ${sign} (correlation ${at(delay).toFixed(2)}). If so, give ${named('lag', lag + 1 - delay)}.`;
  return [{ code: 'shifted-forecasts', ...message }];
}

export function doubtsAbout(forecasts: Forecasts): Warning[] {
  const { risks, variance } = forecasts;
  const kind = kindOfOutcomes(forecasts);
  const timed = [...risks.map(({ valueAtRisk }) => valueAtRisk), ...(variance ? [variance] : [])];
  const ofPair = [
    ...risks.flatMap((risk) => unitOfRisk(forecasts, risk)),
    ...(variance ? unitOfVariance(forecasts, variance) : []),
    ...timed.flatMap((column) => timing(forecasts, column)).slice(0, 1),
  ];
  return [
    ...kind,
    ...(kind.some(({ code }) => code === 'looks-like-prices') ? [] : ofPair),
    ...risks.flatMap(levelInName),
    ...oddOutcomes(forecasts),
    ...risks.flatMap(({ valueAtRisk }) => oddValues(forecasts, valueAtRisk, 1)),
    ...(variance ? oddValues(forecasts, variance, 2) : []),
  ];
}
