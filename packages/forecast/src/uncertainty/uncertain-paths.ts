import type { Fit } from '@logvol/core';
import { createRandom } from '@logvol/distributions';
import { dot } from '@logvol/linalg/internal';
import { drawOf, pathsOf, type RowDraw } from '../forecast/series-paths';
import { drawsOf, type Draws, type PathPlan } from '../forecast/simulate-paths';
import type { Shocks } from '../shocks/law';
import { moveShocks, nodesOf } from './shock-map';
import type { Variant } from './variants';

/** The paths, common to all draws, that show how the expected variance moves with the parameters. */
const PROBES = 128;

/** Rows of shocks, each drawn once and kept until so many users have had it. */
function sharedRows(
  draw: RowDraw,
  { simulations, seed }: PathPlan,
  users: number,
): (row: number) => Float64Array[] {
  const kept = new Map<number, { shocks: Float64Array[]; left: number }>();
  return (row) => {
    let entry = kept.get(row);
    if (entry === undefined) {
      const [z, u] = [0, 1].map(() => new Float64Array(simulations));
      draw(createRandom(seed, row), z, u);
      kept.set(row, (entry = { shocks: [z, u], left: users }));
    }
    if (--entry.left === 0) kept.delete(row);
    return entry.shocks;
  };
}

/** Paths under many draws of the parameters. */
export class UncertainPaths {
  /** Whether the draws differ in their innovation distribution. */
  readonly movesDensity: boolean;
  private readonly fit: Fit;
  private readonly shocks: Shocks;
  private readonly variants: readonly Variant[];
  private readonly nodes: ReadonlyMap<Variant['process'], number[]>;

  constructor(fit: Fit, shocks: Shocks, variants: readonly Variant[]) {
    this.fit = fit;
    this.shocks = shocks;
    this.variants = variants;
    this.movesDensity =
      shocks === 'density' && Object.keys(fit.density.params).some((name) => fit.standardErrors[name]);
    const processes = this.movesDensity ? [fit, ...variants.map(({ process }) => process)] : [];
    this.nodes = new Map(processes.map((process) => [process, nodesOf(process.density)]));
  }

  /** One draw's paths, on the shared shocks from the path `first` on. */
  private pathsOf(
    { process, ahead }: Variant,
    rows: (row: number) => Float64Array[],
    first: number,
    plan: PathPlan,
  ): Generator<Draws> {
    const [from, to] = [this.nodes.get(this.fit), this.nodes.get(process)];
    let row = 0;
    const draw: RowDraw = (_, z, u) => {
      const [allZ, allU] = rows(row++);
      for (let i = 0; i < z.length; i++) {
        z[i] = allZ[first + i];
        u[i] = allU[first + i];
      }
      if (from && to) moveShocks(z, from, to);
    };
    return pathsOf(process.stepper(ahead), this.fit.model.observed !== undefined, draw, plan);
  }

  /** The mean of σ² on each row over the common paths: under the estimates, and then under each draw. */
  probe(ahead: Variant['ahead'], { horizon, seed }: PathPlan): Float64Array[] {
    const all = [{ process: this.fit, ahead }, ...this.variants];
    const plan = { horizon, seed, simulations: PROBES };
    const rows = sharedRows(drawOf(this.fit, this.shocks, 1), plan, all.length);
    return all.map((variant) => {
      const means = new Float64Array(horizon);
      let row = 0;
      for (const { sigma } of this.pathsOf(variant, rows, 0, plan)) means[row++] = dot(sigma, sigma) / PROBES;
      return means;
    });
  }

  /** The rows ahead, with an equal share of the paths for each draw. */
  *rows({ horizon, simulations, seed, onProgress }: PathPlan): Generator<Draws> {
    const { variants } = this;
    const shared = sharedRows(drawOf(this.fit, this.shocks), { horizon, simulations, seed }, variants.length);
    const start = (k: number): number => Math.floor((k * simulations) / variants.length);
    const parts = variants.map((variant, k) =>
      this.pathsOf(variant, shared, start(k), { horizon, seed, simulations: start(k + 1) - start(k) }),
    );
    const all = drawsOf(simulations);
    for (let row = 0; row < horizon; row++) {
      parts.forEach((part, k) => {
        const own = part.next().value as Draws;
        for (const key of ['mean', 'sigma', 'value'] as const) all[key].set(own[key], start(k));
      });
      onProgress?.({ done: (row + 1) * simulations, total: horizon * simulations });
      yield all;
    }
  }
}
