import type { Fit, Stepper } from '@logvol/core';
import type { Random } from '@logvol/distributions';
import { lawOf, type Shocks } from '../shocks/law';
import { drawsOf, simulatePaths, type Draws, type PathPlan } from './simulate-paths';

/** Draws the shock of a predicted row, and answers its return. An observed series gets its innovation with it. */
function drawOf(fit: Fit, shocks: Shocks, stepper: Stepper): (row: number, random: Random) => number {
  const law = lawOf(fit, shocks);
  const both = fit.model.observed === undefined ? undefined : stepper.advanceBoth?.bind(stepper);
  if (!both) return (row, random) => stepper.advance(row, law.sample(random));
  if (shocks === 'density') return (row, random) => both(row, law.sample(random), random.normal());
  const { empiricalShocks, empiricalInnovations } = fit;
  return (row, random) => {
    const i = Math.floor(random.uniform() * empiricalShocks.length);
    return both(row, empiricalShocks[i], empiricalInnovations?.[i] ?? NaN);
  };
}

/** The simulated rows of one series, from where its stepper stands. */
export function seriesPaths(
  fit: Fit,
  shocks: Shocks,
  stepper: Stepper,
  plan: PathPlan,
  rowsAtOnce?: number,
): Generator<Draws> {
  const draw = drawOf(fit, shocks, stepper);
  function step(row: number, path: number, random: Random, into: Draws): void {
    stepper.predict(row);
    into.mean[path] = stepper.mean;
    into.sigma[path] = stepper.sigma;
    into.value[path] = draw(row, random);
  }
  const createRow = (): Draws => drawsOf(plan.simulations);
  return simulatePaths({ memories: [stepper], width: 1, createRow, step }, plan, rowsAtOnce);
}
