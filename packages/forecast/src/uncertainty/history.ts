import { LogvolError, type Fit, type Process, type RowData, type StepperOptions } from '@logvol/core';
import { calendarOf, readSample } from '@logvol/core/internal/data';
import { bySurface, named, say } from '@logvol/core/internal/options';
import { attempt } from '../backtest/attempt';
import { rowData } from '../backtest/subject';
import type { ForecastOptions } from '../forecast/types';
import { refuse } from './refuse';

/** The observations that each draw filters. */
export type Stretch = readonly [returns: Float64Array, rows: RowData];

const FEWEST = 250;
const LONG = 1000;

/**
 * How near the next σ must come to the fit's. A short stretch must have forgotten its start for the draws too, which may
 * remember longer. All the data need only be the fit's, but for rounded prices.
 */
const toleranceOf = (reach: number, length: number): number =>
  reach >= length ? 1e-2 : reach < LONG ? 1e-7 : 1e-4;

/** Whatever a process took from its first sample stays as it is. */
export const withParams = (fit: Fit, params: Fit['params']): Process =>
  fit.model.withParams(params, { ...fit.state.constants, ...fit.constants });

export function nextSigma(process: Process, ahead: StepperOptions): number {
  const stepper = process.stepper(ahead);
  stepper.predict(0);
  return stepper.sigma;
}

function ownHistory({ returns, dates, model, observed }: Fit): NonNullable<ForecastOptions['history']> {
  const x = observed && model.observed !== undefined ? { [model.observed]: observed.values } : {};
  const lacking = model.columns.find((column) => !Object.hasOwn(x, column));
  if (lacking !== undefined)
    refuse(
      say`filters the data again, and a fit does not keep its exogenous regressor "${lacking}". Give the returns, dates
        and regressors up to the origin in ${named('history')}.`,
    );
  return { returns, dates: dates ?? undefined, x };
}

/** The latest observations, as many as it takes for the estimates to come from the presample to the fit's own state. */
export function stretchOf(fit: Fit, given: ForecastOptions['history'], ahead: StepperOptions): Stretch {
  const { returns, ...rows } = given ?? ownHistory(fit);
  const sample = readSample(
    returns,
    { ...rows, ...calendarOf(fit.state) },
    fit.model.columns,
    fit.model.observed,
  );
  const [process, sigma] = [withParams(fit, fit.params), nextSigma(fit, ahead)];
  const { length } = sample;
  const isLong = length >= Math.min(FEWEST, fit.data.observations);
  for (let reach = FEWEST; isLong; reach *= 2) {
    const from = Math.max(0, length - reach);
    const stretch: Stretch = [sample.returns.subarray(from), rowData(sample, from, length)];
    const found = attempt(() => nextSigma(process, { ...ahead, state: process.filter(...stretch).state }));
    if (!(found instanceof LogvolError) && Math.abs(found / sigma - 1) < toleranceOf(reach, length))
      return stretch;
    if (from === 0) break;
  }
  const place = bySurface({
    library: say`in ${named('history')}`,
    command: 'in the file',
    page: 'in the file',
  });
  return refuse(
    say`filters the data again with each draw, and the ${length} observations at hand do not lead to the model's present
      state. Give the series up to the origin ${place}, from well before it, or leave it out.`,
  );
}
