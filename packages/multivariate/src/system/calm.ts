import type { Process } from '@logvol/core';

/**
 * A log-GARCH equation with σ = 1 throughout. Its residuals and the shape of its state are those of the real one,
 * which, cut off from the other series, may explode although the system does not.
 */
export function calm({ model, params, constants, equations }: Process): Process {
  const zeros = equations[equations.length - 1].terms.flatMap(({ parameter }) =>
    parameter ? [[parameter, 0]] : [],
  );
  return model.withParams({ ...params, ...Object.fromEntries(zeros) }, constants);
}
