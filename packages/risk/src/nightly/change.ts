import { joinBook, type Holding, type Joined } from '../join/join-book';
import { instrumentId, netPositions, worthAt, type NetPosition } from '../join/positions';
import { outlookOf, type Request } from '../outlook';
import { differenceOf, figuresBy, figuresOf } from '../scenarios/figures';
import type { RiskChange, RiskFigures, RiskState } from '../types';

/** Today's holdings in the market of so many dates ago. */
function rewound(joined: Joined, back: number): Joined {
  const instruments = joined.instruments.map((instrument) => {
    const end = instrument.returns.length - back;
    const price = instrument.returns
      .subarray(end)
      .reduce((later, simple) => later / (1 + simple), instrument.price);
    return { ...instrument, price, returns: instrument.returns.subarray(0, end) };
  });
  const holdings = joined.holdings.map((holding) => ({
    ...holding,
    worth: worthAt(holding, instruments[holding.instrument].price),
  }));
  return {
    ...joined,
    instruments,
    holdings,
    dates: joined.dates.slice(0, -back),
    count: joined.count - back,
  };
}

/**
 * The earlier holdings on today's instruments, or `null` unless these are the same. One that was not traded is valued
 * as today's is, at a price that may have been restated. Any other keeps its saved value, so that a split is no trade.
 */
function onSameInstruments(earlier: Joined, { instruments, holdings }: Joined): Holding[] | null {
  const places = new Map(instruments.map(({ id }, i) => [id, i]));
  if (earlier.instruments.length !== places.size || !earlier.instruments.every(({ id }) => places.has(id)))
    return null;
  const untraded = new Map(holdings.map((holding) => [sizesOf([holding]), holding.worth]));
  return earlier.holdings.map((holding) => ({
    ...holding,
    instrument: places.get(instrumentId(holding)) ?? 0,
    worth: untraded.get(sizesOf([holding])) ?? holding.worth,
  }));
}

const sizesOf = (positions: readonly NetPosition[]): string =>
  JSON.stringify(positions.map((position) => [instrumentId(position), position.value, position.units]));

/** The earlier figures, worked out again if that run had other horizons or levels. */
function* earlierFigures(state: RiskState, request: Request): Generator<number, RiskFigures> {
  const {
    horizons: [horizon],
    levels,
  } = request.settings;
  const saved = state.horizons[horizon] as RiskFigures | undefined;
  if (saved && levels.every((level) => level in saved.valueAtRisk))
    return figuresBy(levels, (name, level) => saved[name][level]);
  const joined = joinBook(state);
  const outlook = yield* outlookOf(joined, { ...request, estimates: state.margins });
  return figuresOf(joined.holdings, outlook.at(horizon), levels);
}

/**
 * Splits the change at the first horizon. The positions' part is the change from the earlier positions to today's, in
 * the earlier market. `given` has today's estimates, and the number of dates since the earlier run.
 */
export function* changeSince(
  state: RiskState,
  joined: Joined,
  today: RiskFigures,
  given: Request,
): Generator<number, Omit<RiskChange, 'fitted'>> {
  const { fresh = 0, settings } = given;
  const {
    horizons: [horizon],
    levels,
  } = settings;
  const request = {
    ...given,
    fresh: 0,
    precomputed: undefined,
    settings: { ...settings, horizons: [horizon] },
  };
  const earlier = netPositions('state', state);
  const before = yield* earlierFigures(state, request);
  const total = differenceOf(levels, today, before);

  function* ofPositions(): Generator<number, RiskFigures> {
    if (sizesOf(earlier) === sizesOf(joined.holdings)) return figuresBy(levels, () => 0);
    const then = fresh > 0 ? rewound(joined, fresh) : joined;
    const basis = (yield* outlookOf(then, request)).at(horizon);
    // On the same scenarios, a price that was corrected since counts among the markets.
    const same = onSameInstruments(joinBook(state), then);
    return differenceOf(
      levels,
      figuresOf(then.holdings, basis, levels),
      same ? figuresOf(same, basis, levels) : before,
    );
  }

  const positions = yield* ofPositions();
  const without = (some: readonly NetPosition[], others: readonly NetPosition[]): string[] => {
    const ids = new Set(others.map(instrumentId));
    return some.filter((position) => !ids.has(instrumentId(position))).map(({ key }) => key);
  };
  return {
    ...{ since: state.asOf, before, total, positions, markets: differenceOf(levels, total, positions) },
    ...{ opened: without(joined.holdings, earlier), closed: without(earlier, joined.holdings) },
  };
}
