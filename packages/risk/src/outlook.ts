import { LogvolError, type Model } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { jointReturns, type Joined } from './join/join-book';
import { oneDayReturns } from './margins/fit-margin';
import { marginMaker, type Margin, type MarginPlan, type MarginTask } from './margins/margin';
import { recorrelate, requireFewEnough, type Recorrelated } from './margins/recorrelate';
import type { Method } from './method';
import { empirical, exponential, type Measure } from './scenarios/measures';
import type { Scenarios } from './scenarios/profits';
import type { RiskSettings, RiskState } from './types';

/** All that the figures of one horizon rest on: `scale` times the measure of the scenarios' profits. */
export interface Basis {
  readonly scenarios: Scenarios;
  readonly measure: Measure;
  readonly scale: number;
}

/** What may happen to each instrument, whatever is held of it. */
export interface Outlook {
  at(horizon: number): Basis;
  /** One for each instrument, if a model filters them. */
  readonly margins?: readonly Margin[];
  readonly correlation?: Recorrelated;
}

/** Is asked just before each margin is worked out. An answer saves that work. */
export type Precomputed = (
  index: number,
  tasks: readonly MarginTask[],
  plan: MarginPlan,
) => Margin | undefined;

export interface Request {
  readonly model: Model;
  readonly method: Method;
  readonly settings: RiskSettings;
  /** Estimates by the instruments' ids, and how many dates they have not seen. */
  readonly estimates?: RiskState['margins'];
  readonly fresh?: number;
  readonly precomputed?: Precomputed;
}

export function baselineOutlook(joined: Joined, method: Method): Outlook {
  const count = method.kind === 'historical' ? Math.min(method.lookback, joined.count) : joined.count;
  const scenarios = jointReturns(joined, count);
  const measure = method.kind === 'ewma' ? exponential(method.decay, count) : empirical;
  return { at: (horizon) => ({ scenarios, measure, scale: Math.sqrt(horizon) }) };
}

/** The returns of all paths are kept, at four bytes each. */
const MOST_KEPT = 100_000_000;

function planOf({ dates, count, instruments }: Joined, { settings, fresh = 0 }: Request): MarginPlan {
  const { simulations, seed } = settings;
  const horizons = settings.horizons.filter((horizon) => horizon > 1);
  const each = instruments.length * horizons.length + (horizons.at(-1) ?? 0);
  if (each * simulations <= MOST_KEPT) return { dates, count, fresh, horizons, simulations, seed };
  const message = say`${simulations} paths are too many for ${instruments.length} prices and these horizons. Give
    ${named('simulations', Math.floor(MOST_KEPT / each))} or fewer, or fewer ${named('horizons')}.`;
  throw new LogvolError('too-large', message, { option: 'simulations' });
}

/** Steps whose progress runs over a part of the whole. */
export function* within<Result>(
  from: number,
  to: number,
  steps: Generator<number, Result>,
): Generator<number, Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}

function* marginsOf(
  model: Model,
  tasks: readonly MarginTask[],
  plan: MarginPlan,
  precomputed?: Precomputed,
): Generator<number, Margin[]> {
  const make = marginMaker(model, plan);
  const margins: Margin[] = [];
  for (const [i, task] of tasks.entries()) {
    margins.push(precomputed?.(i, tasks, plan) ?? make(task));
    yield (i + 1) / tasks.length;
  }
  return margins;
}

/** The paths wait for the correlations, which wait for the fits. A margin without a model keeps its returns. */
function* correlated(
  tasks: readonly MarginTask[],
  plan: MarginPlan,
  request: Request,
): Generator<number, Omit<Outlook, 'at'>> {
  const { model, settings } = request;
  requireFewEnough(tasks.length);
  const first = yield* within(0, 0.2, marginsOf(model, tasks, { ...plan, horizons: [] }));
  const filtered = [...first.keys()].filter((i) => first[i].fallback?.model !== 'historical');
  const [names, z] = [filtered.map((i) => tasks[i].name), filtered.map((i) => first[i].z)];
  const correlation =
    settings.correlation && filtered.length > 1
      ? yield* within(0.2, 0.8, recorrelate(settings.correlation, names, z))
      : undefined;
  const again = tasks.map((task, i) => ({
    ...task,
    estimate: first[i].estimate,
    z: correlation?.z[filtered.indexOf(i)],
  }));
  const second = yield* within(0.8, 1, marginsOf(model, again, { ...plan, fresh: 0 }));
  return { correlation, margins: second.map((margin, i) => ({ ...margin, warnings: first[i].warnings })) };
}

/** The scenarios of a book by any method. It yields the share of the work that is done. */
export function* outlookOf(joined: Joined, request: Request): Generator<number, Outlook> {
  const { model, method, settings, estimates = {}, precomputed } = request;
  if (method.kind !== 'filtered') return baselineOutlook(joined, method);
  const plan = planOf(joined, request);
  const tasks = joined.instruments.map(({ id, name, returns }) => ({
    name,
    returns,
    estimate: estimates[id],
  }));
  const { margins = [], correlation } = settings.correlation
    ? yield* correlated(tasks, plan, request)
    : { margins: yield* marginsOf(model, tasks, plan, precomputed) };
  const oneDay = margins.map((margin) => oneDayReturns(margin, margin.z));
  const over = (horizon: number): Scenarios =>
    margins.map(({ paths }) => paths[plan.horizons.indexOf(horizon)]);
  return {
    margins,
    correlation,
    at: (horizon) => ({ scenarios: horizon === 1 ? oneDay : over(horizon), measure: empirical, scale: 1 }),
  };
}
