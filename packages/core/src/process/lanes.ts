import type { RecursionLanes } from './specification';
import type { ShockRule } from './zeros';

/**
 * Takes many paths through a row together, from row 0 on. `value` holds their standardised shocks, and then their returns.
 * The figures are a stepper's to the last bit, but no path waits for its own last square root, so they come sooner.
 */
export type Lanes = (row: number, mean: Float64Array, sigma: Float64Array, value: Float64Array) => void;

/** What all paths share on every row. */
interface Shared {
  readonly levelOf: (row: number) => number;
  readonly shift: number;
  readonly rule: ShockRule;
  /** Throws for a mean or a σ that is not a usable number. */
  readonly refuse: (mean: number, sigma: number, row: number) => void;
}

function draw(
  { levelOf, shift, rule, refuse }: Shared,
  row: number,
  means: Float64Array,
  sigmas: Float64Array,
  values: Float64Array,
  shocks: Float64Array,
): void {
  const level = levelOf(row);
  for (let i = 0; i < values.length; i++) {
    const sigma = sigmas[i];
    const z = values[i];
    const mean = level + shift * sigma;
    if (!(sigma > 0 * (mean + sigma))) refuse(mean, sigma, row);
    const residual = sigma * (z + shift);
    means[i] = mean;
    values[i] = mean + sigma * z;
    shocks[i] = residual;
    if (residual === 0) shocks[i] = rule.of(values[i], 0);
  }
}

export function lanesOn(recursion: RecursionLanes, shared: Shared, paths: number): Lanes {
  const shocks = new Float64Array(paths);
  return (row, mean, sigma, value) => {
    recursion.sigmas(sigma);
    draw(shared, row, mean, sigma, value, shocks);
    recursion.record(shocks, sigma);
  };
}
