import { LogvolError } from '@logvol/core';
import { optionFlag } from '@logvol/core/internal/options';
import { multivariateData, type SeriesSet } from '@logvol/toolkit';
import type { Input } from '../actions/analyse';
import type { Flags } from '../command';
import { chosenSystem, chosenWeights, refuseMultivariateFlags } from '../flags/multivariate';

type Command = 'backtest' | 'compare';

/** The job of a backtest or comparison of --positions, but for its models. The job refuses the flags that a book lacks. */
export async function bookInput(command: Command, flags: Flags, files: readonly string[]): Promise<Input> {
  if (flags.load !== undefined) {
    const message = `${optionFlag('load')} does not apply to --positions, whose models are fitted anew. Give --model.`;
    throw new LogvolError('invalid-option', message, { option: 'load' });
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
