import { createRandom, type Random } from '@logvol/distributions';
import type { Example } from './example-type';

const SEED = 1;
const DAY_MS = 86_400_000;
/** The steps of a session, as of five minutes each. */
const STEPS = 78;
/** The share of a day's variance that falls between the close and the next open. */
const OVERNIGHT = 0.15;
/** The mean return of a day, in percent. */
const DRIFT = 0.03;

/** The log-variance is the sum of a slow and a fast autoregression, which both rise when the price falls. */
const FACTORS = [
  { persistence: 0.99, deviation: 0.075, leverage: -0.55 },
  { persistence: 0.85, deviation: 0.24, leverage: -0.6 },
];
const MEAN_LOG_VARIANCE = -0.3;

/** A day's open, high, low and close, as percent log returns from the close before. */
function session(random: Random, sigma: number): number[] {
  const step = sigma * Math.sqrt((1 - OVERNIGHT) / STEPS);
  const open = DRIFT + sigma * Math.sqrt(OVERNIGHT) * random.normal();
  let [high, low, close] = [open, open, open];
  for (let i = 0; i < STEPS; i++) {
    close += step * random.normal();
    [high, low] = [Math.max(high, close), Math.min(low, close)];
  }
  return [open, high, low, close];
}

function barsCsv(): string {
  const random = createRandom(SEED);
  const lines = ['Date,Open,High,Low,Close'];
  let factors = FACTORS.map(() => 0);
  let price = 1000;
  for (let time = Date.UTC(2015, 0, 1); time < Date.UTC(2025, 0, 1); time += DAY_MS) {
    const date = new Date(time);
    if (date.getUTCDay() % 6 === 0) continue;
    const sigma = Math.exp(factors.reduce((sum, factor) => sum + factor, MEAN_LOG_VARIANCE) / 2);
    const moves = session(random, sigma);
    const bar = moves.map((move) => (price * Math.exp(move / 100)).toFixed(2));
    lines.push([date.toISOString().slice(0, 10), ...bar].join(','));
    price = Number(bar[3]);
    const shock = (moves[3] - DRIFT) / sigma;
    factors = FACTORS.map(({ persistence, deviation, leverage }, i) => {
      const news = leverage * shock + Math.sqrt(1 - leverage ** 2) * random.normal();
      return persistence * factors[i] + deviation * news;
    });
  }
  return `${lines.join('\n')}\n`;
}

/** The example `simulated-bars`, which is made from a fixed seed. Unlike `example`, it brings no stored data into a bundle. */
export function simulatedBars(): Example {
  return {
    name: 'simulated-bars',
    title: 'Simulated daily open, high, low and close of a made-up index, on the weekdays of 2015 to 2024',
    origin:
      'Simulated by logvol from a fixed seed, with two-factor stochastic volatility and leverage. No real market',
    licence: 'MIT',
    kind: 'prices',
    csv: barsCsv(),
  };
}
