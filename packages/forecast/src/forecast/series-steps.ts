import type { Expectations, Fit } from '@logvol/core';
import { invalidOption } from '@logvol/core/internal/options';
import { priceOrigin, PriceSteps } from '../prices/price-steps';
import type { Shocks } from '../shocks/law';
import type { ForecastSettings } from './settings';
import type { Draws } from './simulate-paths';
import { EXACT, firstSpread, Spreads, type NextRow, type Spread } from './spreads';
import { StepList } from './steps';
import type { Forecast, ForecastMethod, ForecastStep } from './types';
import { infiniteWarning, thinTailWarning } from './warnings';

/** What is known of a series ahead without simulation. */
interface Known {
  readonly shocks: Shocks;
  /** `null` where the first row differs from path to path. */
  readonly next: NextRow | null;
  /** Whether the innovation distribution does too, so that the tails are those of the draws. */
  readonly movesDensity?: boolean;
  readonly exact: Expectations;
  /** The first rows, from 0, on which E σ and E σ² do not exist. */
  readonly infiniteFrom: readonly number[];
}

/** One series' forecast in the making. It starts with step 1, if that is known. */
export interface SeriesSteps {
  readonly steps: readonly ForecastStep[];
  /** Takes in each simulated row in turn, the first too. */
  add(row: Draws): void;
  /** The warnings are those of the forecast alone. */
  result(): Pick<Forecast, 'methods' | 'steps' | 'warnings'>;
}

function refuseForLevels({ tail, lastPrice }: ForecastSettings): void {
  if (lastPrice !== undefined)
    throw invalidOption(
      'lastPrice',
      'does not apply to a model of levels, which has no returns. Leave it out.',
    );
  if (tail === 'upper')
    throw invalidOption(
      'tail',
      'does not apply to a model of levels, which has no VaR. Leave it out: the quantiles include the upper ones.',
    );
}

export function seriesSteps(fit: Fit, settings: ForecastSettings, known: Known): SeriesSteps {
  const {
    shocks,
    exact,
    infiniteFrom: [noSigmaFrom, noVarianceFrom],
  } = known;
  const source = { density: fit.density, empiricalShocks: fit.empiricalShocks, shocks };
  const isLevels = fit.model.series === 'levels';
  if (isLevels) refuseForLevels(settings);
  const list = new StepList(fit, settings);
  const { steps } = list;
  const origin = priceOrigin(settings);
  const prices = origin && new PriceSteps(origin, settings);
  function addStep(spread: Spread): void {
    const row = steps.length;
    const variance = exact.variance?.[row] ?? (row < noVarianceFrom ? spread.variance : Infinity);
    const mean = isLevels ? variance : (exact.mean?.[row] ?? spread.mean);
    const ofVariance = exact.variance ? EXACT : spread.errors.variance;
    const ofMean = isLevels ? ofVariance : exact.mean ? EXACT : spread.errors.mean;
    list.add(spread, mean, variance, row < noSigmaFrom, { mean: ofMean, variance: ofVariance });
    if (prices) steps[row] = { ...steps[row], ...prices.outlook(row + 1, spread.sum) };
  }
  if (known.next) addStep(firstSpread(source, isLevels, known.next));

  let spreads: Spreads | undefined;
  const method = (isExact: boolean): ForecastMethod =>
    isExact || (settings.horizon === 1 && known.next) ? 'formula' : 'simulation';
  return {
    steps,
    add(row) {
      prices?.pass(row.value);
      if (spreads) return addStep(spreads.read(row));
      spreads = new Spreads(row.value.length, known.movesDensity ? null : source, isLevels);
      if (known.next) spreads.pass(row);
      else addStep(spreads.read(row));
    },
    result: () => ({
      methods: {
        mean: method(exact.mean !== null),
        variance: method(exact.variance !== null),
        cumulativeVariance: method(exact.variance !== null && !list.isSumSimulated),
        risk: method(false),
      },
      steps,
      warnings: [
        ...infiniteWarning(fit, steps),
        ...list.warnings(),
        ...(prices?.warnings() ?? []),
        ...(shocks === 'empirical' ? thinTailWarning(fit.empiricalShocks, settings) : []),
      ],
    }),
  };
}
