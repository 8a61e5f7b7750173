import * as logvol from '@logvol/toolkit';
import { inTurn, time } from '../measure';
import { cost, type Row } from '../row';

const KNOWN = 1000;
const DAY = 86_400_000;

const { aparch, auto, componentGarch, egarch, ewma, figarch, garch, gjr, gumbelGarch } = logvol;
const { historical, logGarch, logHar, realizedGarch } = logvol;

/** A tick is a price that is added, and the figures that are then read. The times are epoch milliseconds. */
export async function* trackerSuite(): AsyncIterable<Row> {
  const lines = logvol.simulatedBars().csv.trim().split('\n');
  const bars = lines.slice(1, KNOWN + 2).map((line) => {
    const [date, , high, low, close] = line.split(',');
    return { time: Date.parse(date), high: Number(high), low: Number(low), close: Number(close) };
  });
  const { returns, data } = logvol.fromPrices(bars);
  // Back through the prices and forth again, so that they never jump.
  const loop = [...bars.slice(1, -1).reverse(), ...bars];
  const makers = [garch, gjr, egarch, aparch, figarch, componentGarch, realizedGarch, gumbelGarch];
  const models: [string, logvol.Model][] = [
    ...[...makers, logGarch, logHar, ewma, historical, auto].map((make): [string, logvol.Model] => [
      make().name,
      make(),
    ]),
    ['auto with bars', auto({ measure: 'range' })],
    ['auto with bars and weekdays', auto({ measure: 'range', calendar: 'day' })],
  ];
  for (const [name, model] of models) {
    const own = model.observed ? data : { dates: data.dates };
    const fit = model.fit(returns, own);
    function run(): number {
      const tracker = logvol.createTracker(fit, { lastPrice: bars[KNOWN].close });
      let [now, sum] = [bars[KNOWN].time, 0];
      for (let t = 0; t < 10 * loop.length; t++) {
        const { high, low, close } = loop[t % loop.length];
        // Day 1 of each week since 1970 is a Friday.
        now += (now / DAY) % 7 === 1 ? 3 * DAY : DAY;
        if (model.observed) tracker.add({ time: now, high, low, close });
        else tracker.add(close, now);
        sum += tracker.read().volatility;
      }
      return sum;
    }
    const [tick, whole] = await inTurn(
      async () => (await time(run, 1, 100)) / (10 * loop.length),
      () => time(() => model.fit(returns, own), 1, 200),
    );
    yield cost(`A tick of a tracker, ${name}`, tick, 'a fit to 1,000', whole, 0.02);
  }

  const { dates } = data;
  const fit = garch().fit(returns, { dates });
  function halted(): void {
    const tracker = logvol.createTracker(fit, { lastPrice: 100 });
    for (let t = 1; t <= KNOWN; t++) tracker.add(100, bars[KNOWN].time + t * DAY);
  }
  const [tick, whole] = await inTurn(
    async () => (await time(halted, 1, 100)) / KNOWN,
    () => time(() => garch().fit(returns, { dates }), 1, 200),
  );
  yield cost('A tick of a tracker during a halt, GARCH(1,1)', tick, 'a fit to 1,000', whole, 0.02);
}
