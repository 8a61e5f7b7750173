import { LogvolError, type Model } from '@logvol/core';
import { bySurface, named, say } from '@logvol/core/internal/options';
import type { SavedFit } from '../format';

/**
 * The built-in ids that users also give to models of their own, each with an option that a file of the built-in model
 * always holds. Those without one are told apart by their parameters and their state.
 */
const MARKS = new Map([
  ['ewma', 'decay'],
  ['historical', 'lookback'],
  ['aparch', 'arch'],
  ['auto', 'measure'],
  ['log-har', 'measure'],
  ['realized-garch', 'measure'],
  ['figarch', null],
  ['component-garch', null],
]);

const howToGive = bySurface({
  library: 'Pass its definition in the option models.',
  command: say`Load the plug-in that has it with ${named('plugin', 'MODULE')}.`,
});

export const notBuiltIn = (id: string): LogvolError =>
  new LogvolError('invalid-option', say`The saved model "${id}" is not built in. ${howToGive}`, {
    option: 'models',
  });

/** Whether the file is of another model than the one that was made of its id and options. */
export function isNamesake({ id, options }: SavedFit['model'], made: Model): boolean {
  const mark = MARKS.get(id);
  return typeof mark === 'string' && !Object.hasOwn(options, mark) && mark in made.options;
}

/** Runs a step of restoring a model. If that refuses the file, a namesake is the likely cause. */
export function mindingNamesakes<Value>(id: string, step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof LogvolError) || !MARKS.has(id)) throw error;
    const message = say`The saved model "${id}" is not built in, or is not the model that has this id here: ${error}
      ${howToGive}`;
    throw new LogvolError('invalid-option', message, { option: 'models' });
  }
}
