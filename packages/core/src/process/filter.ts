import { withMemory } from '../checks/memory';
import type { FilterOptions, Path, State } from '../contracts';
import { CLOCK_CHANGE, secondsOf } from '../dates/iso';
import { RECENT_DATES } from '../dates/next-dates';
import { LogvolError } from '../errors';
import { readOptions, rowChecks } from '../options';
import { readSample, type Sample } from '../sample';
import type { Estimate } from '../model/specification';
import { ShockRule } from '../model/zeros';
import { bindDynamics, requireFinite, stateOf, writePresample, type Bound, type Dynamics } from './dynamics';
import { stateCheck } from './history';
import { meanConstants, meanPath, runMean, shocksOf, tapeOf } from './mean-pass';

type Series = NonNullable<Estimate['path']>;

function divide(shocks: Float64Array, sigma: Float64Array): Float64Array {
  const z = new Float64Array(shocks.length);
  for (let t = 0; t < z.length; t++) z[t] = shocks[t] / sigma[t];
  return z;
}

function pathOf(
  { specification }: Dynamics,
  { returns, dates }: Sample,
  series: Series,
  state: State,
  counted: number,
  before?: State,
): Path {
  const { shift = 0 } = specification;
  const { sigma } = series;
  const mean = shift === 0 ? series.mean : series.mean.map((value, t) => value + shift * sigma[t]);
  const residuals = shift === 0 ? series.shocks : series.shocks.map((value, t) => value - shift * sigma[t]);
  const z = divide(residuals, sigma).fill(NaN, 0, counted);
  return { returns, dates, mean, sigma, residuals, z, state: withMemory(state, returns, z, before) };
}

/** Runs the variance equation over the rows from `start` on. Those before `first` only feed its lags. */
function runVariance(
  bound: Bound,
  mean: Float64Array,
  shocks: Float64Array,
  start: number,
  first: number,
  firstSigma?: number,
): Series {
  const { tape, recursion } = bound;
  const [shock, sigma] = [tape.channel('shock'), tape.channel('sigma')];
  for (let row = start, t = tape.lead + start; row < shocks.length; row++, t++) {
    if (row >= first) {
      sigma[t] = row === first && firstSigma !== undefined ? firstSigma : recursion.sigma(t);
      requireFinite(mean[row], sigma[t], tape.rows, row);
    } else sigma[t] = bound.constants.rootMeanSquare;
    shock[t] = shocks[row];
    recursion.record(t);
  }
  return { mean, shocks, sigma: sigma.slice(tape.lead).fill(NaN, 0, first) };
}

/** The path from the model's presample. Constants that the process lacks come from this sample. */
export function filterFromStart(dynamics: Dynamics, sample: Sample): Path {
  const { specification, params, variance } = dynamics;
  const { mean, zeros, start, first } = specification;
  const known = { ...meanConstants(mean, sample.returns), ...dynamics.constants };
  const residuals = shocksOf(
    zeros,
    params,
    sample.returns,
    meanPath(mean, params, sample, known),
    start,
    known,
  );
  const constants = { ...variance.sampleConstants(residuals.shocks.subarray(start)), ...residuals.constants };
  if (sample.length <= first || !Object.values(constants).every(Number.isFinite)) {
    throw new LogvolError(
      'too-short',
      `${sample.subject} has no non-zero return after its first ${first} rows, so the recursion cannot start. ` +
        'Give more data, or a state to carry on from.',
    );
  }
  const bound = bindDynamics(dynamics, tapeOf(sample, dynamics.lead), constants);
  const means = runMean(bound.tape, bound.mean, mean.dropped, constants);
  writePresample(bound, start);
  const series = runVariance(bound, means, residuals.shocks, start, first, constants.firstSigma);
  return pathOf(dynamics, sample, series, stateOf(bound), specification.counted ?? 0);
}

function filterFromState(dynamics: Dynamics, sample: Sample, state: State): Path {
  if (state.date !== null && sample.dates !== null && sample.length > 0) {
    const step = secondsOf(sample.dates[0]) - secondsOf(state.date);
    // Times may repeat, as clocks go back in autumn. Days may not, unless rows have shared a day before.
    const repeats = state.date.length > 10 || state.recentDates.at(-2) === state.date;
    if (repeats ? step < -CLOCK_CHANGE : step <= 0) {
      const message = `The new rows start at ${sample.dates[0]}, but the rows up to ${state.date} have been seen. Pass only later ones.`;
      throw new LogvolError('misaligned', message);
    }
  }
  const { specification, params } = dynamics;
  const bound = bindDynamics(dynamics, tapeOf(sample, dynamics.lead), state.constants);
  bound.tape.resume(state.history);
  const means = runMean(bound.tape, bound.mean, 0, state.constants);
  const shocks = new ShockRule(specification.zeros, params, state.constants).apply(sample.returns, means, 0);
  return pathOf(
    dynamics,
    sample,
    runVariance(bound, means, shocks, 0, 0),
    stateOf(bound, state.recentDates),
    0,
    state,
  );
}

const filterChecks = { ...rowChecks, state: stateCheck };

export function filter(dynamics: Dynamics, returns: ArrayLike<number>, options: FilterOptions): Path {
  readOptions('filter()', options, filterChecks);
  const sample = readSample(returns, options, dynamics.columns);
  return options.state === undefined
    ? filterFromStart(dynamics, sample)
    : filterFromState(dynamics, sample, options.state);
}

/** The path of an estimator that has the series already. Only the last rows are replayed, to give the state. */
export function pathOfEstimate(dynamics: Dynamics, sample: Sample, series: Series): Path {
  const { lead, constants, specification } = dynamics;
  const from = sample.length - lead;
  if (from < specification.first) return filterFromStart(dynamics, sample);
  const tail = {
    length: lead,
    returns: sample.returns.subarray(from),
    dates: sample.dates?.slice(from) ?? null,
    seconds: null,
    x: new Map([...sample.x].map(([name, values]) => [name, values.subarray(from)])),
  };
  const bound = bindDynamics(dynamics, tapeOf(tail, lead), constants);
  const { tape, recursion } = bound;
  runMean(tape, (t) => series.mean[from + t - lead], 0, constants);
  tape.channel('shock').set(series.shocks.subarray(from), lead);
  tape.channel('sigma').set(series.sigma.subarray(from), lead);
  for (let t = lead; t < 2 * lead; t++) recursion.record(t);
  const state = stateOf(bound, sample.dates?.slice(Math.max(0, from - RECENT_DATES), from));
  return pathOf(dynamics, sample, series, state, specification.counted ?? 0);
}
