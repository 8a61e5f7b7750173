import { LogvolError } from '@logvol/core';
import { optionFlag } from '@logvol/core/internal/options';
import { multivariateData, type SeriesSet } from '@logvol/toolkit';
import type { Input } from '../actions/analyse';
import type { Flags } from '../command';
import { chosenSystem, chosenWeights, refuseMultivariateFlags } from '../flags/multivariate';

type Command = 'backtest' | 'compare';

/** Flags that only one series takes, each with the end of its refusal. */
const NOT_FOR_BOOKS = {
  load: 'whose models are fitted anew. Give --model.',
  select: 'which share one model. Leave it out, and give --model.',
  holidays: 'whose dates are those of their prices. Leave it out.',
  zone: 'whose prices are joined by day, as written. Leave it out.',
};

/** The job of a backtest or comparison of --positions, but for its models. The job refuses the flags that a book lacks. */
export async function bookInput(command: Command, flags: Flags, files: readonly string[]): Promise<Input> {
  for (const [option, reason] of Object.entries(NOT_FOR_BOOKS)) {
    if (flags[option] === undefined) continue;
    const message = `${optionFlag(option)} does not apply to --positions, ${reason}`;
    throw new LogvolError('invalid-option', message, { option });
  }
  const { book, warnings } = await (await import('./read-book')).readBook(flags, files);
  const job = { command: `${command}-portfolio`, book, ...chosenSystem(flags, []), weights: flags.weights };
  return { job, warnings };
}

/** The same for several series under --weights; `null` for one series. */
export function weightedJob(command: Command, flags: Flags, set: SeriesSet): object | null {
  const names = set.series.map(({ name }) => name);
  if (names.length > 1) {
    const held = { ...chosenSystem(flags, names), ...chosenWeights(flags, names) };
    return { command: `${command}-portfolio`, data: multivariateData(set), ...held };
  }
  refuseMultivariateFlags(flags, 'forecast');
  return null;
}
