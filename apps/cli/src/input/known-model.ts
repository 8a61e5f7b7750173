import { LogvolError } from '@logvol/core';
import type { SimulateJob } from '@logvol/toolkit';
import type { Saved } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
import { chosenModel } from '../flags/model';
import { chosenSystem, refuseMultivariateFlags } from '../flags/multivariate';
import type { TaskName } from '../flags/task';
import { simulatedNames, systemParams } from './system-params';

/** The part of a job for the model that --params or --load gives. Several series come with their names. */
export function knownModel(
  command: TaskName,
  flags: Flags,
  saved: Saved | undefined,
): { names?: readonly string[]; job: object } {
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
    const system = {
      ...chosenSystem(flags, names),
      saved,
      params: params && systemParams(params, names, flags),
    };
    return { names, job: { ...model, ...system } };
  }
  refuseMultivariateFlags(flags, command, '--series');
  return { job: { ...model, params, saved } };
}
