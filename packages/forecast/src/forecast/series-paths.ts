import type { Fit, Stepper } from '@logvol/core';
import { TapeStepper, type Lanes } from '@logvol/core/internal/process';
import { createRandom, normal, type Density, type Random } from '@logvol/distributions';
import { lawOf, type Shocks } from '../shocks/law';
import { lawTable } from '../shocks/law-table';
import { drawStratified, inverseOfDensity, inverseOfValues, type Inverse } from '../shocks/stratified';
import { drawsOf, simulatePaths, type Draws, type PathPlan, type Walker } from './simulate-paths';

/** Writes a row's shocks into z, and the innovations of an observed series into u. */
export type RowDraw = (random: Random, z: Float64Array, u: Float64Array) => void;

/** A backtest draws from one density at many origins. */
const inverses = new WeakMap<Density, Inverse>();

function inverseOf(density: Density): Inverse {
  const inverse =
    inverses.get(density) ??
    inverseOfDensity(density, lawTable({ density, empiricalShocks: new Float64Array(0) }, 'density'));
  inverses.set(density, inverse);
  return inverse;
}

export function drawOf(fit: Fit, shocks: Shocks, groups?: number): RowDraw {
  const hasSecond = fit.model.observed !== undefined;
  if (shocks === 'density') {
    const [first, second] = [inverseOf(fit.density), hasSecond && inverseOf(normal.at({}))];
    return (random, z, u) => {
      drawStratified(z, first, random, groups);
      if (second) drawStratified(u, second, random, groups);
    };
  }
  // This refuses a fit without residuals.
  lawOf(fit, shocks);
  const { empiricalShocks: residuals, empiricalInnovations: innovations } = fit;
  if (!hasSecond) {
    const inverse = inverseOfValues(residuals.slice().sort());
    return (random, z) => drawStratified(z, inverse, random, groups);
  }
  const order = inverseOfValues(
    Float64Array.from(residuals.keys()).sort((a, b) => residuals[a] - residuals[b]),
  );
  return (random, z, u) => {
    drawStratified(z, order, random, groups);
    for (let path = 0; path < z.length; path++) {
      u[path] = innovations?.[z[path]] ?? NaN;
      z[path] = residuals[z[path]];
    }
  };
}

/** Until a path has come by, its `value` holds its shock, and its `mean` the innovation of an observed series. */
class SeriesWalker implements Walker<Draws> {
  readonly memories: readonly Stepper[];
  readonly width = 1;
  private readonly stepper: Stepper;
  private readonly paths: number;
  private readonly hasSecond: boolean;
  private readonly draw: RowDraw;

  constructor(stepper: Stepper, hasSecond: boolean, draw: RowDraw, paths: number) {
    this.memories = [stepper];
    this.stepper = stepper;
    this.paths = paths;
    this.hasSecond = hasSecond;
    this.draw = draw;
  }

  createRow(): Draws {
    return drawsOf(this.paths);
  }

  open(random: Random, into: Draws): void {
    this.draw(random, into.value, into.mean);
  }

  walk(path: number, start: number, rows: readonly Draws[]): void {
    const { stepper, hasSecond } = this;
    for (let i = 0; i < rows.length; i++) {
      const { mean, sigma, value } = rows[i];
      const u = mean[path];
      stepper.predict(start + i);
      mean[path] = stepper.mean;
      sigma[path] = stepper.sigma;
      value[path] =
        hasSecond && stepper.advanceBoth
          ? stepper.advanceBoth(start + i, value[path], u)
          : stepper.advance(start + i, value[path]);
    }
  }
}

/** Paths go abreast only while all their pasts take no more than so many numbers. */
const MOST_ABREAST = 8_000_000;

/** What takes so many paths on abreast, or `null` if they must go one by one. */
export const lanesOf = (stepper: Stepper | undefined, paths: number): Lanes | null =>
  stepper instanceof TapeStepper && stepper.size * paths <= MOST_ABREAST ? stepper.lanes(paths) : null;

/** The rows that a walker gives, from the same streams of draws. */
function* abreast(lanes: Lanes, draw: RowDraw, plan: PathPlan): Generator<Draws> {
  const { horizon, simulations, seed } = plan;
  const draws = drawsOf(simulations);
  for (let row = 0; row < horizon; row++) {
    draw(createRandom(seed, row), draws.value, draws.mean);
    lanes(row, draws.mean, draws.sigma, draws.value);
    plan.onProgress?.({ done: (row + 1) * simulations, total: horizon * simulations });
    yield draws;
  }
}

/** The simulated rows of one series, from where its stepper stands. */
export function seriesPaths(
  fit: Fit,
  shocks: Shocks,
  stepper: Stepper,
  plan: PathPlan,
  rowsAtOnce?: number,
): Generator<Draws> {
  return pathsOf(stepper, fit.model.observed !== undefined, drawOf(fit, shocks), plan, rowsAtOnce);
}

/** The same on any shocks. `draw` is asked for each row once, in order. */
export function pathsOf(
  stepper: Stepper,
  hasSecond: boolean,
  draw: RowDraw,
  plan: PathPlan,
  rowsAtOnce?: number,
): Generator<Draws> {
  const lanes = rowsAtOnce === undefined && lanesOf(stepper, plan.simulations);
  if (lanes) return abreast(lanes, draw, plan);
  return simulatePaths(new SeriesWalker(stepper, hasSecond, draw, plan.simulations), plan, rowsAtOnce);
}
