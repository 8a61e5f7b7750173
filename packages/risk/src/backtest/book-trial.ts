import { LogvolError, type Model, type Warning } from '@logvol/core';
import { readSample, type Sample } from '@logvol/core/internal/data';
import { invalidOption, readOptions } from '@logvol/core/internal/options';
import { correlation } from '@logvol/dcc';
import type { BacktestOptions, TestedPortfolio } from '@logvol/forecast';
import { backtestChecks, backtestSettings, taskOf, type Task } from '@logvol/forecast/internal';
import type { Book } from '../book';
import { joinBook, jointReturns } from '../join/join-book';
import { logReturns } from '../margins/fit-margin';
import { methodOf } from '../method';
import { profitsOf } from '../scenarios/profits';
import { baselineSubject } from './baseline-subject';
import { filteredSubject, type Exposure } from './filtered-subject';
import type { ShocksOptions } from './window-shocks';

export interface PortfolioBacktestOptions
  extends Omit<BacktestOptions, 'dates' | 'x' | 'shocks'>, ShocksOptions {}

/** A book as it is backtested: today's values, held fixed over the dates that all its positions share. */
export interface BookTrial {
  readonly portfolio: TestedPortfolio;
  /** The profit of each date. */
  readonly sample: Sample;
  /** Those of the join. */
  readonly warnings: readonly Warning[];
  task(model: Model, options: PortfolioBacktestOptions): Task;
}

/** Of a backtest's or a comparison's checks, those that apply to a book, which has its own dates and shocks. */
export function forBook<Checks extends object>(
  checks: Checks,
): Checks & { correlation: typeof correlationKind } {
  const own = Object.entries(checks).filter(([name]) => name !== 'dates' && name !== 'x');
  const shocks = (): never => {
    throw invalidOption('shocks', 'does not apply to positions, whose scenarios are dates. Leave it out.');
  };
  return { ...(Object.fromEntries(own) as Checks), shocks, correlation: correlationKind };
}

const correlationKind = (kind: unknown): ShocksOptions['correlation'] =>
  correlation({ kind: kind as ShocksOptions['correlation'] }).options.kind;

/** A refit fits every position, and σ runs on between refits, so they are a month apart unless asked otherwise. */
const USUAL_REFIT = 20;

export function bookTrial(book: Book, owner: string): BookTrial {
  const joined = joinBook(book, owner);
  const { holdings, instruments, count, warnings } = joined;
  const dates = joined.dates.slice(-count);
  const returns = jointReturns(joined);
  const worths = new Float64Array(instruments.length);
  for (const { instrument, worth } of holdings) worths[instrument] += worth;
  const sample = readSample(profitsOf(holdings, returns), { dates, name: 'portfolio' }, []);
  if (sample.zeros === count) {
    const message =
      'The positions cancel, or their prices never move, so there is no risk to test. Check their sizes.';
    throw new LogvolError('no-variation', message, { option: 'positions' });
  }
  let exposures: Exposure[] | undefined;
  const exposuresOf = (): Exposure[] =>
    instruments.flatMap(({ name }, i) =>
      worths[i] === 0 ? [] : [{ name, dates, worth: worths[i], returns: logReturns(returns[i]) }],
    );
  const value = holdings.reduce((sum, { worth }) => sum + worth, 0);
  return {
    portfolio: { positions: holdings.length, value, asOf: dates[count - 1] },
    sample,
    warnings,
    task(model, options) {
      const method = methodOf(owner, model);
      const { correlation: kind, ...given } = readOptions(owner, options, forBook(backtestChecks));
      const refit = given.refit ?? (method.kind === 'filtered' ? USUAL_REFIT : undefined);
      const settings = backtestSettings({ name: 'portfolio', ...given, ...(refit && { refit }) });
      const subject =
        method.kind === 'filtered'
          ? filteredSubject(model, (exposures ??= exposuresOf()), sample, { ...settings, correlation: kind })
          : baselineSubject(method, sample, settings);
      return taskOf(subject, settings);
    },
  };
}
