import type { Process } from '@logvol/core';
import { normalTail, type Density, type Random } from '@logvol/distributions';
import { sortedPlaces } from '../by-name';
import { studentDraw, type ShockDraw } from './student';

/** Normal scores are tabulated out to ±7, which a draw passes less than once in 10¹¹, in steps of 1/64. */
const REACH = 7;
const PER_UNIT = 64;

/** n ↦ Q(Φ(n)) for a quantile function Q. Straight lines in asinh z join the nodes, and follow heavy tails too. */
function fromNormal(quantile: (p: number) => number): (score: number) => number {
  const last = 2 * REACH * PER_UNIT;
  const nodes = Float64Array.from({ length: last + 1 }, (_, i) =>
    Math.asinh(quantile(normalTail(REACH - i / PER_UNIT))),
  );
  return (score) => {
    const place = Math.min(Math.max((score + REACH) * PER_UNIT, 0), last);
    const i = Math.min(Math.floor(place), last - 1);
    return Math.sinh(nodes[i] + (place - i) * (nodes[i + 1] - nodes[i]));
  };
}

/**
 * Draws a row of shocks by a Gaussian copula, so that each has its own distribution. For series in levels the copula
 * joins the sizes |z|, and the signs are independent. With a joint `nu` the row is multivariate t instead.
 */
export function jointDraw(
  densities: readonly Density[],
  names: readonly string[],
  inLevels: boolean,
  nu: number | undefined,
): ShockDraw {
  if (nu !== undefined) return studentDraw(nu, names);
  const order = sortedPlaces(names);
  const maps = densities.map((density) => {
    if (inLevels) return fromNormal((p) => density.quantile((1 + p) / 2));
    return density.id === 'normal' ? null : fromNormal((p) => density.quantile(p));
  });
  return (random, correlation, z) => {
    for (const i of order) z[i] = random.normal();
    correlation.correlate(z);
    for (const i of order) {
      z[i] = maps[i]?.(z[i]) ?? z[i];
      if (inLevels && random.uniform() < 0.5) z[i] = -z[i];
    }
  };
}

/** Writes into u, and answers, the innovations of the observed series that go with a row of shocks z. */
export type InnovationDraw = (random: Random, z: Float64Array, u: Float64Array) => Float64Array;

/** Independent standard normal innovations, or `null` if no equation has an observed series. */
export function normalInnovations(
  equations: readonly Process[],
  names: readonly string[],
): InnovationDraw | null {
  const places = sortedPlaces(names).filter((i) => equations[i].model.observed !== undefined);
  if (places.length === 0) return null;
  return (random, _, u) => {
    for (const i of places) u[i] = random.normal();
    return u;
  };
}
