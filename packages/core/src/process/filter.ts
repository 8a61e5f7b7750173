import { plainData } from '../data/plain';
import { withMemory } from '../checks/memory';
import type { FilterOptions, Params, Path, State } from '../contracts';
import { CLOCK_CHANGE, secondsOf } from '../data/iso';
import { LogvolError } from '../errors';
import { readOptions, rowChecks } from '../options/check';
import { readSample, type Sample } from '../data/sample';
import type { Estimate } from './specification';
import { meanPresent } from '@logvol/linalg/internal';
import {
  datedState,
  bindDynamics,
  observedOn,
  requireFinite,
  stateOf,
  writePresample,
  type Bound,
  type Dynamics,
} from './dynamics';
import { stateCheck } from './history';
import { meanConstants, meanPath, runMean, shocksOf, tapeOf, writeResiduals } from './mean-pass';
import { resume, TapeStepper } from './stepper';
import { Tape } from './tape';
import { say, word } from '../options/say';
import { calendarOf, following } from '../data/calendar';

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

/** The path of both equations over a sample's rows. `before` is the state that they follow. */
function run(dynamics: Dynamics, bound: Bound, sample: Sample, before?: State): Path {
  const { returns, length } = sample;
  const stepper = new TapeStepper(dynamics, bound);
  const [mean, shocks, sigma] = [0, 1, 2].map(() => new Float64Array(length));
  for (let row = 0; row < length; row++) {
    stepper.predict(row);
    mean[row] = stepper.level;
    sigma[row] = stepper.sigma;
    shocks[row] = stepper.observe(row, returns[row]);
  }
  const { specification } = dynamics;
  const { isOpening } = bound.tape;
  if (isOpening) {
    mean.fill(NaN, 0, specification.mean.dropped);
    sigma.fill(NaN, 0, specification.first);
  }
  const counted = isOpening ? (specification.counted ?? 0) : 0;
  const path = pathOf(
    dynamics,
    sample,
    { mean, shocks, sigma },
    stateOf(bound, before?.recentDates),
    counted,
    before,
  );
  return { ...path, ...observedOn(dynamics, bound) };
}

/** What the mean equation alone makes of a sample. With σ in the mean, only the constants hold. */
interface Opening extends Omit<Series, 'sigma'> {
  readonly constants: Params;
}

function openingOf(dynamics: Dynamics, sample: Sample): Opening {
  const { specification, params, variance } = dynamics;
  const { mean, zeros, start, first, hasInMean } = specification;
  const { returns } = sample;
  const known = { ...meanConstants(mean, returns), ...dynamics.constants };
  // With σ in the mean the shocks are not known yet, so the recursion starts from the variance of the returns.
  const means = hasInMean
    ? new Float64Array(sample.length).fill(meanPresent(returns))
    : meanPath(mean, params, sample, known);
  const residuals = shocksOf(zeros, params, returns, means, start, known);
  const constants = {
    ...variance.sampleConstants(residuals.shocks.subarray(start), sample),
    ...residuals.constants,
  };
  if (sample.length > first && Object.values(constants).every(Number.isFinite))
    return { mean: means, shocks: residuals.shocks, constants };
  throw new LogvolError(
    'too-short',
    say`${sample.subject} has no non-zero ${word('return')} after its first ${first} observations, so the
      recursion cannot start. Give more data, or a state to carry on from.`,
  );
}

/** The process's constants, with those that it lacks taken from a sample. */
export function constantsOn(dynamics: Dynamics, sample: Sample): Params {
  return openingOf(dynamics, sample).constants;
}

function recur({ tape, recursion }: Bound, mean: Float64Array, sigma: Float64Array, from: number): void {
  const { lead, rows } = tape;
  for (let t = lead + from; t < sigma.length; t++) {
    requireFinite(mean[t - lead], (sigma[t] = recursion.sigma(t)), rows, t - lead);
    recursion.record(t);
  }
}

/** σ where the means and shocks do not depend on it: they go on the tape whole, and only the variance equation steps. */
function sigmaAfter(
  { specification }: Dynamics,
  bound: Bound,
  { returns }: Sample,
  opening: Opening,
): Float64Array {
  const { tape, recursion, constants } = bound;
  const { lead } = tape;
  const { start, first } = specification;
  tape.channel('return').set(returns, lead);
  writeResiduals(tape, opening.mean, specification.mean.dropped, constants);
  tape.channel('shock').set(opening.shocks.subarray(start), lead + start);
  const sigma = tape.channel('sigma').fill(constants.rootMeanSquare, lead, lead + first);
  for (let row = start; row < first; row++) recursion.record(lead + row);
  const given = constants.firstSigma !== undefined;
  if (given) {
    requireFinite(opening.mean[first], (sigma[lead + first] = constants.firstSigma), tape.rows, first);
    recursion.record(lead + first);
  }
  recur(bound, opening.mean, sigma, given ? first + 1 : first);
  return sigma.slice(lead).fill(NaN, 0, first);
}

/** The path from the model's presample. */
export function filterFromStart(dynamics: Dynamics, sample: Sample): Path {
  const { start, hasInMean, observed, members, counted = 0 } = dynamics.specification;
  const tape = new Tape(dynamics.lead, sample);
  tape.isOpening = true;
  const opening = openingOf(dynamics, sample);
  const bound = bindDynamics(dynamics, tape, opening.constants);
  writePresample(bound, start);
  if (hasInMean || bound.recursion.inMean || observed !== undefined || members?.length)
    return run(dynamics, bound, sample);
  const sigma = sigmaAfter(dynamics, bound, sample, opening);
  return pathOf(dynamics, sample, { ...opening, sigma }, stateOf(bound), counted);
}

function filterFromState(dynamics: Dynamics, sample: Sample, state: State): Path {
  if (state.date !== null && sample.dates !== null && sample.length > 0) {
    const step = secondsOf(sample.dates[0]) - secondsOf(state.date);
    // Times may repeat, as clocks go back in autumn. Days may not, unless rows have shared a day before.
    const repeats = state.date.length > 10 || state.recentDates.at(-2) === state.date;
    if (repeats ? step < -CLOCK_CHANGE : step <= 0) {
      const message = `The new observations start at ${sample.dates[0]}, but the observations up to ${state.date} have been seen. Pass only later ones.`;
      throw new LogvolError('misaligned', message);
    }
  }
  return run(dynamics, resume(dynamics, sample, state), sample, state);
}

const filterChecks = { ...rowChecks, state: stateCheck };

export function filter(dynamics: Dynamics, values: ArrayLike<number>, given: FilterOptions): Path {
  readOptions('filter()', given, filterChecks);
  const [returns, options] = plainData(values, given, dynamics.columns, given.state);
  const sample = readSample(
    returns,
    following(options, options.state),
    dynamics.columns,
    dynamics.specification.observed,
  );
  return options.state === undefined
    ? filterFromStart(dynamics, sample)
    : filterFromState(dynamics, sample, options.state);
}

/** The path of series that are known. Only the last rows are replayed, to give the state. */
function replayed(dynamics: Dynamics, sample: Sample, series: Series, constants: Params): Path {
  const { lead, specification } = dynamics;
  const from = sample.length - lead;
  if (from < specification.first) return filterFromStart(dynamics, sample);
  const tail = {
    length: lead,
    returns: sample.returns.subarray(from),
    dates: sample.dates?.slice(from) ?? null,
    seconds: null,
    ...calendarOf(sample),
    x: new Map([...sample.x].map(([name, values]) => [name, values.subarray(from)])),
  };
  const bound = bindDynamics(dynamics, tapeOf(tail, lead), constants);
  const { tape, recursion } = bound;
  runMean(tape, (t) => series.mean[from + t - lead], 0, constants);
  tape.channel('shock').set(series.shocks.subarray(from), lead);
  tape.channel('sigma').set(series.sigma.subarray(from), lead);
  for (let t = lead; t < 2 * lead; t++) recursion.record(t);
  const state = stateOf(bound, sample.dates?.slice(0, from));
  return pathOf(dynamics, sample, series, state, specification.counted ?? 0);
}

/** The path at an estimate, from as much of it as the estimator has already. */
export function pathOfEstimate(dynamics: Dynamics, sample: Sample, { path, sigma }: Estimate): Path {
  const { constants, specification } = dynamics;
  if (path?.history) {
    const { history, observed } = path;
    const state = { history, constants, ...datedState(sample.dates ?? [], sample) };
    return {
      ...pathOf(dynamics, sample, path, state, specification.counted ?? 0),
      ...(observed && { observed }),
    };
  }
  if (path) return replayed(dynamics, sample, path, constants);
  if (!sigma) return filterFromStart(dynamics, sample);
  const opening = openingOf(dynamics, sample);
  const { start } = specification;
  const whole = start === 0 ? sigma : new Float64Array(sample.length).fill(NaN, 0, start);
  if (start > 0) whole.set(sigma, start);
  return replayed(dynamics, sample, { ...opening, sigma: whole }, opening.constants);
}
