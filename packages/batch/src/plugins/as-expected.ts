import { LogvolError } from '@logvol/core';
import { bySurface, named, say } from '@logvol/core/internal/options';
import type { ModelVersions } from '../runner';
import type { Plugins } from './types';

const how = bySurface({
  library: 'Give every worker or runner that plug-in in the option `plugins`.',
  command: say`Start every "logvol worker" with ${named('plugin', 'MODULE')}.`,
});

/**
 * The models for a job whose sender has the `expected` ones. Any that is lacking here, or has another version, refuses
 * to be made. So a job fails only if it needs that model, and never gets a built-in one of the same id in its place.
 */
export function asExpected({ models, versions }: Plugins, expected?: ModelVersions): Plugins['models'] {
  if (expected === undefined) return models;
  const entries = Object.entries(expected).map(([id, version]) => {
    const own = Object.hasOwn(versions, id) ? versions[id] : undefined;
    const refuse = (): never => {
      const state = own === undefined ? 'lacks it' : `has its version ${own}`;
      const message = say`The job needs version ${version} of the model "${id}" from a plug-in, and the worker that took
        it ${state}. ${how}`;
      throw new LogvolError('missing-plugin', message);
    };
    return [id, models && own === version ? models[id] : refuse] as const;
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
