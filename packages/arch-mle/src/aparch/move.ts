import type { Model } from '@logvol/core';
import { termsWith } from '@logvol/core/internal/process';
import { garchStructure } from '../extended/extension';
import type { Settings } from '../linear/family';

/**
 * omega and the regressors' coefficients are in the data's unit to the power δ. So each moves in a straight line only
 * relative to scale^δ, and along a ridge in any other unit. A restriction on omega is a straight line, and comes first.
 */
export function aparchMover(settings: Settings): Model['movedBy'] {
  if (/omega/.test(String(settings.restrict))) return undefined;
  return (params, change, scale) => {
    const { regressors } = garchStructure(settings, true);
    const withUnit = new Set(['omega', ...termsWith(regressors, params).map(({ name }) => name)]);
    const logGain = (change.delta ?? 0) * Math.log(scale);
    const moved = { ...params };
    for (const [name, step] of Object.entries(change))
      moved[name] = withUnit.has(name)
        ? (params[name] * (1 - logGain) + step) * Math.exp(logGain)
        : params[name] + step;
    return moved;
  };
}
