import type { Findings, Path, Process, State } from '../contracts';
import { secondsOf } from '../data/iso';
import { longGaps, longGapWarning } from '../data/long-gap';
import type { Warning } from '../errors';
import { weekdayWarningOf } from './data-warnings';
import { memoryOf } from './memory';
import { priceLikeAutocorrelation, staysHigh } from './price-like';
import { usualSize } from './scale';
import { extremesOf, swaysSigma } from './shocks';
import { MANY_ZEROS, staleRuns } from './stale-prices';
import { suspectValues, type Suspect } from './suspect-values';
import * as wording from './wording';
import { say } from '../options/say';

/** A fit before an update. */
type Before = Process & Pick<Findings, 'data' | 'warnings'> & { readonly state: State };

/** So many new returns tell their own scale. */
const ENOUGH = 60;
/** The median size of a return over its standard deviation, for tails as heavy as those of markets. */
export const MEDIAN_SIZE = 0.6;
/** A fit that is moved on for years keeps so many warnings of one code: the first, and the latest. */
const MOST_KEPT = 5;

/** The new rows that follow a long gap. The latest earlier dates tell the usual step. */
function gapsBefore({ recentDates }: State, dates: readonly string[]): number[] {
  const latest = [...recentDates.slice(-3), ...dates].map(secondsOf);
  const steps = latest.slice(1).map((time, t) => time - latest[t]);
  // Most updates bring one observation after a usual step, and need not read all the earlier dates.
  if (dates.length === 1 && steps.every((step) => steps[steps.length - 1] <= 5 * step)) return [];
  const gaps = longGaps([...recentDates, ...dates].map(secondsOf));
  return gaps.map((t) => t - recentDates.length).filter((row) => row >= 0);
}

function newSuspects({ state, data }: Before, { returns, sigma }: Path, gaps: readonly number[]): Suspect[] {
  const { lastJump } = memoryOf(state);
  const known = MEDIAN_SIZE * state.constants.rootMeanSquare;
  const isFew = returns.length < ENOUGH;
  // σ tells how rough the market is now, unless a fault has just blown it up: hence the limits.
  const recent = lastJump === null ? Math.min(MEDIAN_SIZE * sigma[0], 3 * known) : known;
  const lead = lastJump === null ? 0 : 1;
  const suspects = suspectValues(lastJump === null ? returns : Float64Array.from([lastJump, ...returns]), {
    usual: isFew ? known : usualSize(returns),
    recent: isFew ? recent : undefined,
    isPegged: data.zeros > MANY_ZEROS * data.observations,
    spansGap: (row) => gaps.includes(row - lead),
  });
  const isRebound = ({ row, cause, value }: Suspect): boolean =>
    row === 0 && cause === 'split' && Math.abs(value) < Math.abs(lastJump ?? 0);
  return suspects
    .map((suspect) => ({ ...suspect, row: suspect.row - lead }))
    .filter((suspect) => suspect.cause === 'reversal' || (suspect.row >= 0 && !isRebound(suspect)));
}

/** As in a fit, an outlier is over 6 σ and would hold a tenth of Σ z². A long sample does not excuse one over 12 σ. */
function newOutlier({ data, model }: Before, { returns, z }: Path, name: wording.Namer): Warning | null {
  const { row, largest } = extremesOf(z);
  if (!(largest > Math.max(36, Math.min(data.used / 9, 144)))) return null;
  const size =
    model.series === 'levels'
      ? `${largest.toFixed(1)} times its conditional mean ψ`
      : `${Math.sqrt(largest).toFixed(1)} standard deviations`;
  return {
    code: 'outlier',
    ...say`The new value of ${wording.rounded(returns[row])} at ${name(row)} is ${size}, and the forecasts that
        follow rest on it. Check the value; if it is wrong, correct it and update the earlier fit again.`,
  };
}

function newPrices({ state }: Before, { returns }: Path, name: wording.Namer): Warning | null {
  const isPriceLike =
    staysHigh(returns, state.constants.rootMeanSquare) ||
    (returns.length >= ENOUGH && priceLikeAutocorrelation(returns) !== null);
  return isPriceLike
    ? wording.pricesWarning(say`From ${name(0)} on the series has values that stay near a level`)
    : null;
}

function merged(earlier: readonly Warning[], found: readonly Warning[]): readonly Warning[] {
  const all = [...earlier];
  for (const warning of found) {
    const same = all.filter(({ code }) => code === warning.code);
    if (same.length >= MOST_KEPT) all.splice(all.indexOf(same[1]), 1);
    all.push(warning);
  }
  return all;
}

/** A fit's warnings once it has run on over a path: those that it had, and those about the new observations. */
export function warningsAfter(before: Before, path: Path): readonly Warning[] {
  const { state, data, warnings } = before;
  const { returns, dates } = path;
  if (returns.length === 0) return warnings;
  const earlier = (row: number): string =>
    state.date === null ? `${-row} before the new observations` : `before ${state.recentDates[0]}`;
  const name: wording.Namer = (row) =>
    row < 0 ? (state.recentDates.at(row) ?? earlier(row)) : (dates?.[row] ?? `new observation ${row + 1}`);
  const gaps = dates ? gapsBefore(state, dates) : [];
  const known = dates && gaps.length > 0 ? [state.date ?? '', ...dates] : [];
  const gap = longGapWarning(
    known,
    gaps.map((row) => row + 1),
  );
  const found = [newOutlier(before, path, name), gap];
  let kept = warnings;
  if (before.model.series === 'returns') {
    const { zeroRun: run } = memoryOf(state);
    // A halt with which the sample ended says nothing of how often the price rests while it trades.
    const inSample = Math.min(run, data.zeros);
    const zeros = { run, share: (data.zeros - inSample) / (data.observations - inSample) };
    const share = returns.filter((value) => value === 0).length / returns.length;
    const runs = staleRuns(returns, share, zeros);
    if (runs[0]?.first < 0) {
      // The same halt goes on, so its warning gives way to one with the new length.
      const outdated = warnings.filter((warning) => wording.tellsOfRun(warning, run)).at(-1);
      kept = warnings.filter((warning) => warning !== outdated);
    }
    found.unshift(
      newPrices(before, path, name) ?? wording.suspectWarning(newSuspects(before, path, gaps), name),
      wording.staleWarning(runs, name),
      weekdayWarningOf(path, share, name),
      wording.tinyWarning(swaysSigma(before, path), returns, name),
    );
  }
  return merged(
    kept,
    found.filter((warning) => warning !== null),
  );
}
