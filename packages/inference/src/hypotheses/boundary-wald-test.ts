import type { Fit, Params, TestResult } from '@logvol/core';
import { invalidOption, readOptions } from '@logvol/core/internal/options';
import { boundaryChecks, type BoundaryOptions } from './boundary-options';
import { boundaryWeights } from './boundary-weights';
import { requireConverged, requireIdentified } from './fit-checks';
import { mixtureTail } from './mixture-tail';
import { projectOnCone } from './project-on-cone';
import { readRestrictions } from './read-restrictions';
import { ownPrecision } from './score-precision';

function readBounds(fit: Fit, given: string | readonly string[] | Params): Map<string, number> {
  const bounds = new Map<string, number>();
  for (const { weights, value } of readRestrictions(fit, given)) {
    const [[name, weight], ...rest] = Object.entries(weights);
    if (rest.length > 0 || weight !== 1 || bounds.has(name)) {
      throw invalidOption(
        'restrictions',
        "must name each coefficient once, as in ['alpha2'] or { alpha2: 0 }.",
      );
    }
    bounds.set(name, value);
  }
  return bounds;
}

/**
 * Tests that coefficients are on their lower bounds, which are 0 unless given by name, against some being above.
 * W = dᵀ V⁻¹ d, where d holds the distances of the estimates that are off their bounds. For one coefficient it is
 * max(0, t)², with half the p-value of χ²₁; for several, the weights of the mixture of χ² distributions are simulated.
 */
export function boundaryWaldTest(
  fit: Fit,
  restrictions: string | readonly string[] | Params,
  options: BoundaryOptions = {},
): TestResult {
  const settings = readOptions('boundaryWaldTest', options, boundaryChecks);
  return waldOnBounds(fit, restrictions, settings, (names) => ownPrecision(fit, names));
}

/** That test, with any estimate of V⁻¹ for the named coefficients. */
export function waldOnBounds(
  fit: Fit,
  restrictions: string | readonly string[] | Params,
  settings: BoundaryOptions,
  precisionOf: (names: readonly string[]) => Float64Array,
): TestResult {
  requireConverged(fit);
  const bounds = readBounds(fit, restrictions);
  requireIdentified(fit, (name) => bounds.get(name) === 0);
  const off = [...bounds]
    .map(([name, bound]) => ({ name, bound, distance: fit.params[name] - bound }))
    .filter(
      ({ name, bound, distance }) =>
        fit.standardErrors[name] !== null || Math.abs(distance) > 1e-12 * Math.abs(bound),
    );
  let statistic = 0;
  if (off.length > 0) {
    const precision = precisionOf(off.map(({ name }) => name));
    const b = Float64Array.from(off, (_, i) =>
      off.reduce((sum, { distance }, j) => sum + precision[i * off.length + j] * distance, 0),
    );
    // The projection changes nothing unless the model lets an estimate fall below its tested value.
    statistic = projectOnCone(precision, b).reduce((sum, value, i) => sum + value * b[i], 0);
  }
  return { statistic, pValue: mixtureTail(statistic, boundaryWeights(fit, [...bounds.keys()], settings)) };
}
