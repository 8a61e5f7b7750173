import { LogvolError } from '@logvol/core';
import { optionFlag } from '@logvol/core/internal/options';
import type { Input } from '../actions/analyse';
import type { Flags } from '../command';
import { modelOptions } from '../flags/model';
import { refuseMultivariateFlags } from '../flags/multivariate';
import { anyInput } from './model-input';
import { requireRestorable } from './require-restorable';

/** The model and options of the file that --load names, without its parameters, and FILE read as its series was. */
export async function savedSpecification(flags: Flags, files: readonly string[]): Promise<Input> {
  const option = flags.model === undefined ? Object.keys(modelOptions(flags)).at(0) : 'model';
  if (option !== undefined) {
    const message = `A saved model brings its own specification, so ${optionFlag(option)} does not apply with --load. Leave out one of them.`;
    throw new LogvolError('invalid-option', message, { option });
  }
  refuseMultivariateFlags(flags, 'forecast');
  const { saved, data } = (await anyInput('backtest', flags, files)).job;
  if (saved?.kind !== 'fit') {
    const message =
      'The saved model is of several series, and backtest takes one. Load a model of one series, or give --column and --model.';
    throw new LogvolError('invalid-option', message, { option: 'load' });
  }
  const [code] = saved.model.codeOptions;
  if (code !== undefined) {
    const message = `The saved model has your own code as its ${code}, which a backtest cannot take from a file. Name the model with --plugin and --model, in place of --load.`;
    throw new LogvolError('invalid-option', message, { option: 'load' });
  }
  requireRestorable(saved);
  return { job: { model: saved.model.id, options: saved.model.options, data } };
}
