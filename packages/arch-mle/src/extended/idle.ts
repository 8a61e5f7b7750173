import type { FitOptions, Params } from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import { specify, type DirectEquation } from '@logvol/core/internal/model';
import type { Estimate } from '@logvol/core/internal/process';
import { withScratch } from '@logvol/linalg/internal';
import type { Settings } from '../linear/family';

/** The estimate of an equation under other restrictions than the model's own. */
export function estimateUnder(
  equation: DirectEquation,
  options: Settings,
  sample: Sample,
  fitOptions: FitOptions,
): Estimate {
  return withScratch(() =>
    specify({ id: '', version: 1, name: '', options }, equation).estimate(sample, fitOptions),
  );
}

/**
 * A coefficient of 0 can leave other parameters without any effect, and the Hessian singular. `idleAt` names them, each
 * with that coefficient. They are then held where they are, so that the rest have standard errors.
 */
export function holdingIdle(
  equation: DirectEquation,
  settings: Settings,
  idleAt: (params: Params) => Readonly<Record<string, string>>,
): DirectEquation {
  function estimate(sample: Sample, options: FitOptions): Estimate {
    const found = estimateUnder(equation, settings, sample, options);
    const { params, freeParameters } = found;
    const idle = Object.entries(idleAt(params)).filter(([name]) => settings.fix?.[name] === undefined);
    if (idle.length === 0) return found;
    const fix = { ...settings.fix, ...Object.fromEntries(idle.map(([name]) => [name, params[name]])) };
    const held = estimateUnder(equation, { ...settings, fix }, sample, { ...options, warmStart: params });
    const still = idleAt(held.params);
    if (idle.some(([name]) => !(name in still))) {
      return estimateUnder(equation, settings, sample, { ...options, warmStart: held.params });
    }
    const warnings = idle.map(([name, cause]) => ({
      code: 'weak-identification' as const,
      message: `${cause} is 0, so ${name} has no effect, and its value means nothing.`,
    }));
    return { ...held, freeParameters, warnings: [...held.warnings, ...warnings] };
  }
  return { ...equation, estimate };
}
