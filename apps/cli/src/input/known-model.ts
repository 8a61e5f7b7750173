import { LogvolError } from '@logvol/core';
import type { SimulateJob, MultivariateSimulateJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { chosenModel } from '../flags/model';
import { chosenSystem, refuseMultivariateFlags } from '../flags/multivariate';
import type { loadedModel } from './model-input';
import { simulatedNames, systemParams } from './system-params';

export type Saved = Awaited<ReturnType<typeof loadedModel>>;

type KnownModel =
  | { readonly one: Pick<SimulateJob, 'model' | 'options' | 'params' | 'saved'> }
  | {
      readonly several: Omit<
        MultivariateSimulateJob,
        keyof Rows | 'command' | 'zeroShare' | 'sigma' | 'seed'
      >;
    };

export type Rows = Pick<SimulateJob, 'length' | 'dates' | 'x'>;

/** The fields of a job for the model that --params or --load gives, of one series or of several. */
export function knownModel(flags: Flags, saved: Saved): KnownModel {
  const { params } = flags as Partial<SimulateJob>;
  const model = chosenModel(flags);
  if (saved && flags.series !== undefined) {
    const message =
      'A saved model names its own series, so --series does not apply with --load. Leave it out.';
    throw new LogvolError('invalid-option', message, { option: 'series' });
  }
  const listed = saved ? [] : simulatedNames(flags.series as string[] | undefined, params ?? {});
  if (saved?.kind === 'multivariate' || (saved === undefined && listed.length > 0)) {
    const names = saved?.names ?? listed;
    const system = { ...chosenSystem(flags, names), saved, params: params && systemParams(params, names) };
    return { several: { ...model, ...system } };
  }
  refuseMultivariateFlags(flags, 'Name them, as in --series A,B');
  return { one: { ...model, params, saved } };
}
