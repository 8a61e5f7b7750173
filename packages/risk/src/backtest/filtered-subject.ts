import { LogvolError, type Model, type Params, type State, type Warning } from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import { rootMeanSquare } from '@logvol/core/internal/process';
import {
  asGains,
  pathsAt,
  type BacktestSettings,
  type Fitted,
  type Origin,
  type Prediction,
  type Subject,
} from '@logvol/forecast/internal';
import { drawDates, pathReturns } from '../margins/paths';
import { empirical } from '../scenarios/measures';
import {
  RollingShocks,
  windowShocks,
  type Shocks,
  type ShocksOptions,
  type ShocksState,
} from './window-shocks';
import { saferMargin, windowMargin, type History, type WindowMargin } from './window-margin';

/** An instrument with the net value that is held in it. */
export interface Exposure extends History {
  readonly worth: number;
}

interface BookState {
  readonly margins: readonly (State | undefined)[];
  readonly shocks: ShocksState;
}

interface Window extends Fitted<BookState> {
  readonly margins: readonly WindowMargin[];
  readonly shocks: Shocks;
}

const MOST_NAMED = 5;

function substitutes(exposures: readonly Exposure[], margins: readonly WindowMargin[]): Warning[] {
  const names = exposures.filter((_, i) => margins[i].substitute).map(({ name }) => `"${name}"`);
  if (names.length === 0) return [];
  const more = names.length > MOST_NAMED + 1 ? ` and ${names.length - MOST_NAMED - 1} more` : '';
  const others =
    names.length > 1 ? ` Others fell back too: ${names.slice(1, MOST_NAMED + 1).join(', ')}${more}.` : '';
  const first = margins.find(({ substitute }) => substitute)?.substitute;
  return [{ code: 'fallback-model', message: `The position ${names[0]} fell back. ${first}${others}` }];
}

/** The engine carries one set of parameters, so each margin's are named after its place. */
const paramsOf = (margins: readonly WindowMargin[]): Params =>
  Object.fromEntries(
    margins.flatMap(({ fit, substitute }, i) =>
      Object.entries(fit && !substitute ? fit.params : {}).map(([name, value]) => [`${i} ${name}`, value]),
    ),
  );

function startsOf(all: Params = {}): Params[] {
  const starts: Record<string, number>[] = [];
  for (const [key, value] of Object.entries(all))
    (starts[parseInt(key)] ??= {})[key.slice(key.indexOf(' ') + 1)] = value;
  return starts;
}

function momentsOf(profits: Float64Array): { mean: number; variance: number } {
  let [sum, squares] = [0, 0];
  for (let s = 0; s < profits.length; s++) sum += profits[s];
  const mean = sum / profits.length;
  for (let s = 0; s < profits.length; s++) squares += (profits[s] - mean) ** 2;
  return { mean, variance: squares / profits.length };
}

/** Adds v R to each scenario, with R = exp((mean + σ z) / 100) − 1. */
function addDay(profits: Float64Array, worth: number, mean: number, sigma: number, z: Float64Array): void {
  for (let s = 0; s < profits.length; s++) profits[s] += worth * Math.expm1((mean + sigma * z[s]) / 100);
}

/** Adds v R of each step to each path, from the returns that have compounded up to it. */
function addSteps(steps: readonly Float64Array[], worth: number, compounded: readonly Float32Array[]): void {
  steps.forEach((profits, step) => {
    const [before, after] = [compounded[step - 1], compounded[step]];
    for (let path = 0; path < profits.length; path++)
      profits[path] += worth * (step === 0 ? after[path] : (after[path] - before[path]) / (1 + before[path]));
  });
}

/** Filtered historical simulation of a portfolio whose values are the same on every date. */
export function filteredSubject(
  model: Model,
  exposures: readonly Exposure[],
  sample: Sample,
  { horizon, levels, refit, correlation, tail }: BacktestSettings & ShocksOptions,
): Subject<Window> {
  /** The one-day forecasts of the rows that `advance` passed last, which `predict` is asked for next. */
  let latest: { from: number; days: Prediction[] } = { from: 0, days: [] };

  function predictionOf(profits: Float64Array, mean: number, variance: number, asked = levels): Prediction {
    const tails = asked.length > 0 ? empirical.tails(asGains(profits, tail), asked) : [];
    return {
      mean,
      sigma: Math.sqrt(variance),
      valueAtRisk: tails.map(({ valueAtRisk }) => valueAtRisk),
      expectedShortfall: tails.map(({ expectedShortfall }) => expectedShortfall),
    };
  }

  function windowOf(margins: readonly WindowMargin[], from: number, to: number): Window {
    const [spread, z] = [new Float64Array(to - from), new Float64Array(to - from)];
    margins.forEach(({ path, z: own }, i) => {
      for (let t = 0; path && t < z.length; t++) {
        spread[t] += (exposures[i].worth * path.sigma[t]) ** 2 || 0;
        z[t] = Math.max(z[t], Math.abs(own[t]));
      }
    });
    // The engine asks only how far σ ranged, so the margins' σ, scaled to the size of the profits, will do.
    const size = rootMeanSquare(sample.returns.subarray(from, to));
    if (size === 0)
      throw new LogvolError(
        'no-variation',
        `The portfolio's profit is 0 on all of ${to - from} dates. Check its prices.`,
      );
    const usual = momentsOf(spread).mean;
    const shocks = windowShocks(margins, correlation);
    return {
      margins,
      shocks,
      z,
      sigma: spread.map((variance) => (variance > 0 ? size * Math.sqrt(variance / usual) : size)),
      converged: shocks.converged,
      params: paramsOf(margins),
      warnings: [...substitutes(exposures, margins), ...margins.flatMap(({ warnings }) => warnings)],
      state: { margins: margins.map(({ path }) => path?.state), shocks: shocks.state },
      stepper: () => null,
    };
  }

  function summed({ margins, shocks }: Window, { row, state }: Origin<BookState>): Prediction {
    const z = new RollingShocks(state.shocks, shocks.dynamics).scenarios();
    const { simulations, seed } = pathsAt(row, horizon, levels);
    const drawn = drawDates(z[0].length, horizon, simulations, seed);
    const horizons = drawn.map((_, step) => step + 1);
    const steps = drawn.map(() => new Float64Array(simulations));
    margins.forEach(({ fit }, i) => {
      const own = state.margins[i];
      const origin = fit && own ? { process: fit, state: own } : null;
      addSteps(steps, exposures[i].worth, pathReturns(origin, z[i], drawn, horizons));
    });
    const sums = steps[0].map((_, path) => steps.reduce((sum, profits) => sum + profits[path], 0));
    const variance = steps.reduce((sum, profits) => sum + momentsOf(profits).variance, 0);
    if (Number.isFinite(variance)) return predictionOf(sums, momentsOf(sums).mean, variance);
    throw new LogvolError(
      'overflow',
      'A simulated path exploded. Choose another model, or a shorter horizon.',
    );
  }

  return {
    sample,
    series: 'returns',
    columns: [],
    observed: [],
    ignoresState: horizon === 1,
    fit(from, to, warmStart) {
      const starts = startsOf(warmStart);
      return windowOf(
        exposures.map((own, i) => windowMargin(model, own, { from, to, refit }, starts[i])),
        from,
        to,
      );
    },
    fallback({ margins }, from, to) {
      const safer = exposures.map((own, i) => saferMargin(model, own, { from, to, refit }, margins[i]));
      return safer.some((margin, i) => margin !== margins[i]) ? windowOf(safer, from, to) : null;
    },
    advance({ margins, shocks }, state, from, to) {
      const dates = sample.dates?.slice(from, to);
      const paths = margins.map(({ fit }, i) =>
        fit?.filter(exposures[i].returns.subarray(from, to), { dates, state: state.margins[i] }),
      );
      const joint = new RollingShocks(state.shocks, shocks.dynamics);
      const days = Array.from({ length: to - from }, (_, t) => {
        const z = joint.scenarios();
        const profits = new Float64Array(z[0].length);
        paths.forEach((path, i) =>
          addDay(profits, exposures[i].worth, path?.mean[t] ?? 0, path?.sigma[t] ?? 1, z[i]),
        );
        joint.advance(
          paths.map(
            (path, i) => (exposures[i].returns[from + t] - (path?.mean[t] ?? 0)) / (path?.sigma[t] ?? 1),
          ),
        );
        const { mean, variance } = momentsOf(profits);
        if (!Number.isFinite(variance))
          throw new LogvolError('overflow', 'The volatility of a position exploded.');
        return predictionOf(profits, mean, variance, horizon === 1 ? levels : []);
      });
      latest = { from, days };
      return {
        mean: Float64Array.from(days, ({ mean }) => mean),
        sigma: Float64Array.from(days, ({ sigma }) => sigma),
        state: { margins: paths.map((path) => path?.state), shocks: joint.state() },
      };
    },
    predict: (fit, origin) => (horizon === 1 ? latest.days[origin.row - latest.from] : summed(fit, origin)),
  };
}
