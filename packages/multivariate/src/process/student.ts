// Under Student t joint innovations each series' z is t with the joint ν, whatever its margin was estimated with.
import type { Process } from '@logvol/core';
import { unlessRefused } from '@logvol/core/internal/options';
import type { CorrelationProcess, CorrelationStepper } from '@logvol/dcc';
import { studentT, type Density, type Random } from '@logvol/distributions';
import { logFormOf } from '@logvol/loggarch/internal';
import { sortedPlaces } from '../by-name';

/** The distribution of each z and of any weighted sum of them at variance 1, or `null` without joint t innovations. */
export function studentOf({ params: { nu } }: CorrelationProcess): Density | null {
  return nu === undefined ? null : studentT.at({ nu });
}

/** Writes one row of correlated shocks into z. */
export type ShockDraw = (random: Random, correlation: CorrelationStepper, z: Float64Array) => void;

/** A gamma variable of a shape from 1 up, by the method of Marsaglia and Tsang (2000). */
function drawGamma(random: Random, shape: number): number {
  const d = shape - 1 / 3;
  for (;;) {
    const x = random.normal();
    const root = 1 + x / Math.sqrt(9 * d);
    const v = root * root * root;
    if (v > 0 && Math.log(random.uniform()) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** Correlated normal draws, all times one √((ν − 2) / χ²_ν). That common scale is what makes extremes come together. */
export function studentDraw(nu: number, names: readonly string[]): ShockDraw {
  const order = sortedPlaces(names);
  return (random, correlation, z) => {
    const scale = Math.sqrt((nu - 2) / (2 * drawGamma(random, nu / 2)));
    for (const i of order) z[i] = scale * random.normal();
    correlation.correlate(z);
  };
}

/** Returns of several sizes and both signs, on which two recursions that differ give different σ. */
const PROBE = [0.5, -2, 1, -0.3, 3, -1];

/**
 * The same recursion with t innovations, for its properties. It is `null` if the model takes none, or if they would change
 * its recursion, as they change the E|z| of EGARCH.
 */
export function withStudent(process: Process, nu: number): Process | null {
  const { model, params, constants, density } = process;
  if (density.id === 't' && density.params.nu === nu) return process;
  const kept = Object.entries(params).filter(([name]) => !Object.hasOwn(density.params, name));
  // The method of estimation is no part of a process, and some methods take no distribution.
  const options = { ...model.options, method: undefined, dist: 't' };
  const isLog = logFormOf(model) !== null;
  return unlessRefused(() => {
    const other = model
      .withOptions?.(options)
      .withParams({ ...Object.fromEntries(kept), nu }, isLog ? {} : constants);
    if (other === undefined || other.density.id !== 't') return null;
    if (isLog) return other;
    const x = Object.fromEntries(model.columns.map((column) => [column, PROBE.map(Math.abs)]));
    const [before, after] = [process, other].map((one) => one.filter(PROBE, { x }).sigma.at(-1) ?? NaN);
    return Math.abs(after / before - 1) < 1e-10 ? other : null;
  });
}
