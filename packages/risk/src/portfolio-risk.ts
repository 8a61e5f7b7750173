import { LogvolError, type Model } from '@logvol/core';
import {
  check,
  invalidOption,
  named,
  Pacer,
  readOptions,
  say,
  withDefaults,
  type ChecksOf,
} from '@logvol/core/internal/options';
import { plainBook } from './plain-book';
import type { Book, BookData } from './book';
import { breakdownOf } from './breakdown';
import { joinBook, jointReturns, type Joined } from './join/join-book';
import { baselines, methodOf, type Method } from './method';
import { carriedBook, pricesInUse, requireSameMethod, stateCheck } from './nightly/carry-on';
import { changeSince } from './nightly/change';
import { riskOptions, usualPaths } from './options';
import { baselineOutlook, outlookOf, within, type Outlook, type Precomputed, type Request } from './outlook';
import { figuresOf } from './scenarios/figures';
import { profitsOf } from './scenarios/profits';
import { stressOf } from './scenarios/stress';
import { worstScenarios } from './scenarios/worst';
import type { PortfolioRisk, RiskOptions, RiskSettings, RiskState } from './types';
import { gathered, instrumentWarnings, pathWarnings, sampleWarning } from './warnings';

const OWNER = 'portfolioRisk';

const checks = {
  ...riskOptions,
  state: stateCheck,
  onProgress: check.callback,
  signal: check.signal,
} satisfies ChecksOf<RiskOptions>;

function requireServed(method: Method, { count }: Joined, { correlation }: RiskSettings): void {
  if (correlation && method.kind !== 'filtered')
    throw invalidOption(
      'correlation',
      `does not apply to ${method.kind}, which fits no margins. Leave it out, or choose another model.`,
    );
  if (method.kind !== 'historical' || count >= method.lookback) return;
  const message = say`The positions have ${count} dates in common, and historical simulation looks back on
    ${method.lookback}. Give more prices, a proxy for the latest position, or a shorter ${named('lookback')}.`;
  throw new LogvolError('too-short', message, { option: 'lookback' });
}

const byHorizon = (
  { holdings }: Joined,
  outlook: Outlook,
  { horizons, levels }: RiskSettings,
): PortfolioRisk['horizons'] =>
  Object.fromEntries(horizons.map((horizon) => [horizon, figuresOf(holdings, outlook.at(horizon), levels)]));

const estimatesOf = ({ instruments }: Joined, { margins = [] }: Outlook): RiskState['margins'] =>
  Object.fromEntries(margins.flatMap(({ estimate }, i) => (estimate ? [[instruments[i].id, estimate]] : [])));

function* analysed(
  book: Book,
  joined: Joined,
  request: Request,
  earlier?: RiskState,
): Generator<number, PortfolioRisk> {
  const { model, method, settings } = request;
  const { holdings, instruments } = joined;
  const history = {
    dates: joined.dates.slice(-joined.count),
    profits: profitsOf(holdings, jointReturns(joined)),
  };
  const stressed = stressOf(history, settings.stress, settings.levels);
  const share = earlier ? 0.7 : 1;
  const outlook = yield* within(0, share, outlookOf(joined, request));
  const ofPaths = outlook.margins ? pathWarnings(joined, outlook, settings) : [];
  const [horizons, estimates] = [byHorizon(joined, outlook, settings), estimatesOf(joined, outlook)];
  const change =
    earlier &&
    (yield* within(
      share,
      1,
      changeSince(earlier, joined, horizons[settings.horizons[0]], { ...request, estimates }),
    ));
  const fitted = holdings.filter(
    ({ instrument }) =>
      instruments[instrument].id in estimates && !request.estimates?.[instruments[instrument].id],
  );

  const each = instrumentWarnings(model, joined, outlook);
  const { scenarios } = outlook.at(1);
  const [count, asOf] = [scenarios[0].length, history.dates[joined.count - 1]];
  const isSimulated = outlook.margins && settings.horizons.some((horizon) => horizon > 1);
  return {
    ...{ model, method: method.kind, asOf },
    value: holdings.reduce((sum, { worth }) => sum + worth, 0),
    grossValue: holdings.reduce((sum, { worth }) => sum + Math.abs(worth), 0),
    sample: { from: history.dates[joined.count - count], to: asOf, dates: count },
    simulations: isSimulated ? settings.simulations : 0,
    seed: settings.seed,
    correlation:
      settings.correlation && outlook.correlation
        ? { kind: settings.correlation, params: outlook.correlation.params }
        : null,
    horizons,
    baselines: Object.fromEntries(
      baselines().map((one) => [one.kind, byHorizon(joined, baselineOutlook(joined, one), settings)]),
    ),
    ...breakdownOf(joined, outlook, settings, each),
    worstScenarios: worstScenarios(holdings, scenarios, history),
    stress: stressed.stress,
    series: joined.series,
    change: change ? { ...change, fitted: fitted.map(({ key }) => key) } : null,
    warnings: [
      ...joined.warnings,
      ...sampleWarning(count, settings, method.kind !== 'ewma'),
      ...stressed.warnings,
      ...ofPaths,
      ...(outlook.correlation?.warnings ?? []),
      ...gathered(joined, each),
    ],
    history,
    scenarios: profitsOf(holdings, scenarios),
    state: {
      asOf,
      settings,
      positions: book.positions,
      prices: pricesInUse(book),
      margins: estimates,
      horizons,
    },
  };
}

/** Progress is told in thousandths. */
const TOTAL = 1000;

/** `portfolioRisk`, with margins that may have been worked out elsewhere. */
export async function riskWith(
  model: Model,
  given: Book,
  options: RiskOptions,
  precomputed?: Precomputed,
): Promise<PortfolioRisk> {
  const method = methodOf(OWNER, model);
  const { state, onProgress, signal, ...chosen } = readOptions(OWNER, options, checks) as RiskOptions;
  signal?.throwIfAborted();
  if (state) requireSameMethod(state, chosen);
  const { book, joined, fresh } = state
    ? carriedBook(OWNER, given, state)
    : { book: given, joined: joinBook(given, OWNER), fresh: 0 };
  const simulations = usualPaths(joined.instruments.length);
  const settings = withDefaults<RiskSettings>(riskOptions, { simulations, ...state?.settings, ...chosen });
  requireServed(method, joined, settings);
  const request = { model, method, settings, estimates: state?.margins, fresh, precomputed };
  let done = 0;
  onProgress?.({ done, total: TOTAL });
  const risk = await new Pacer(signal).run(analysed(book, joined, request, state), (share) => {
    done = Math.max(done, Math.min(TOTAL - 1, Math.floor(TOTAL * share)));
    onProgress?.({ done, total: TOTAL });
  });
  onProgress?.({ done: TOTAL, total: TOTAL });
  return risk;
}

/**
 * The VaR and ES of a book in money. `historical()` and `ewma()` work on its profits. Any other model is fitted to each
 * position, for filtered historical simulation (Barone-Adesi, Giannopoulos and Vosper 1999).
 */
export function portfolioRisk(
  model: Model,
  book: BookData,
  options: RiskOptions = {},
): Promise<PortfolioRisk> {
  return riskWith(model, plainBook(book), options);
}
