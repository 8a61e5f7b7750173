import { LogvolError, type Fit, type Time, type Warning } from '@logvol/core';
import { isoDates, priceKey, secondsOf, TIME_KEYS } from '@logvol/core/internal/data';
import { LiveFit } from '@logvol/core/internal/model';
import { check, invalidOption, readOptions } from '@logvol/core/internal/options';
import { nextRisk } from '@logvol/forecast/internal';
import { returnBetween } from '@logvol/io/internal';
import { isMissing, isPrice, notAPrice } from '../prices/price';
import { seal } from '../saved/format';
import type { SavedTracker } from '../saved/tracker/format';
import { saveUnivariateFit } from '../saved/univariate/save';
import { columnReader, type Tick } from './ticks';
import type { Tracker, TrackerOptions, TrackerReading } from './types';

const nextChecks = { date: check.asGiven, x: check.valuesByName };
const NONE: readonly Warning[] = Object.freeze([]);

/** In seconds. An early close and a change of the clocks leave more than this between two daily prices. */
const SHORTEST_DAY = 18 * 3600;

const crowdedWarning = (time: string): Warning => ({
  code: 'partial-period',
  message:
    `The price at ${time} comes within hours of the one before, but the model is of daily or longer returns and counts ` +
    'each price as a whole period, so its figures are too low. Give one price a period, or fit prices of this frequency.',
});

function refuseSuspect(found: readonly Warning[]): void {
  const suspect = found.find(({ code }) => code === 'suspect-values');
  if (!suspect) return;
  const message = `${suspect.message} The price was left out. If it follows a split, call split(ratio) and add it again.`;
  throw new LogvolError('bad-value', message, { option: 'suspect' });
}

function timeOf(tick: Tick | undefined, given: unknown): Time {
  let time = given;
  for (let i = 0; time === undefined && i < TIME_KEYS.length; i++) time = tick?.[TIME_KEYS[i]];
  if (time !== undefined) return time as Time;
  throw new LogvolError(
    'bad-value',
    'A price needs its time. Call add(price, time) or add({ time, price }).',
  );
}

/** The tracker of a fit whose last return ended at the price `start`, under checked options. */
export function liveTracker(fit: Fit, start: number, options: TrackerOptions, saved?: SavedTracker): Tracker {
  const { returns: transform = 'log', suspect = 'warn' } = options;
  if (!isPrice(start, transform)) throw notAPrice(start, transform, fit.state.date ?? 'the end of the fit');
  const risk = nextRisk(fit, {
    levels: options.levels,
    shocks: options.shocks,
    periodsPerYear: options.periodsPerYear,
  });
  const { levels, shocks, periodsPerYear, quantiles, tailMeans } = risk;
  const keys = levels.map(String);
  const byLevel: Record<string, number> = Object.fromEntries(keys.map((key) => [key, NaN]));
  const { series } = saved?.fit ?? saveUnivariateFit(fit);
  let crowdedFrom = saved?.crowdedFrom;
  let own = crowdedFrom === undefined ? risk.warnings : [...risk.warnings, crowdedWarning(crowdedFrom)];
  const live = new LiveFit(fit);
  const { timeline } = live;
  const isDaily = timeline.isDaily();
  const columnsOf = columnReader(fit.model, transform);
  const approve = suspect === 'refuse' ? refuseSuspect : (): void => {};
  let last = start;

  function dateOf(time: Time): string {
    const date = timeline.local(isoDates([time], timeline.last)[0], timeline.last);
    if (secondsOf(date) > (timeline.last === null ? -Infinity : secondsOf(timeline.last))) return date;
    throw invalidOption('date', `must be a time after that of the last price, not ${date}.`);
  }

  function reading({ mean, sigma }: ReturnType<Fit['next']>): TrackerReading {
    const valueAtRisk = { ...byLevel };
    const expectedShortfall = { ...byLevel };
    for (let i = 0; i < keys.length; i++) {
      valueAtRisk[keys[i]] = -(mean + sigma * quantiles[i]);
      expectedShortfall[keys[i]] = -(mean + sigma * tailMeans[i]);
    }
    return {
      mean,
      volatility: sigma,
      annualizedVolatility: periodsPerYear === null ? null : Math.sqrt(sigma * sigma * periodsPerYear),
      valueAtRisk,
      expectedShortfall,
      warnings: own.length === 0 ? live.warnings : [...live.warnings, ...own],
    };
  }

  return {
    get price() {
      return last;
    },
    get time() {
      return timeline.last;
    },
    add(given: unknown, time?: Time) {
      const tick = typeof given === 'object' && given !== null ? (given as Tick) : undefined;
      const price = tick ? tick[priceKey([tick])] : given;
      timeline.propose(timeOf(tick, time));
      if (isMissing(price)) return NONE;
      if (!isPrice(price, transform)) throw notAPrice(price, transform, timeline.proposed);
      const isFirstCrowded = isDaily && crowdedFrom === undefined && timeline.step < SHORTEST_DAY;
      const found = live.add(returnBetween(transform, last, price), columnsOf(tick, last, price), approve);
      last = price;
      if (!isFirstCrowded) return found;
      crowdedFrom = timeline.proposed;
      const warning = crowdedWarning(crowdedFrom);
      own = [...own, warning];
      return [...found, warning];
    },
    read(next) {
      if (next === undefined) return reading(live.next());
      const { x } = readOptions('read()', next, nextChecks);
      return reading(live.next(next.date === undefined ? undefined : dateOf(next.date), x));
    },
    split(ratio) {
      const price = last / check.positive(ratio, 'ratio');
      if (!isPrice(price, transform))
        throw invalidOption('ratio', `makes the last price ${price}. Check it.`);
      last = price;
    },
    fit: () => live.fit(),
    save: () =>
      seal({
        kind: 'tracker',
        price: last,
        ...(crowdedFrom !== undefined && { crowdedFrom }),
        options: {
          returns: transform,
          suspect,
          levels,
          shocks,
          ...(periodsPerYear !== null && { periodsPerYear }),
        },
        // The returns since are not kept, so the fit's last ones would mislead a reader of this part alone.
        fit: saveUnivariateFit(
          { ...live.fit(), returns: new Float64Array() },
          { restoredFrom: { ...series, latest: [] } },
        ),
      } as const),
  };
}
