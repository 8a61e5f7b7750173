import type { Holding } from '../join/join-book';

/** For each instrument, its simple return in each scenario. */
export type Scenarios = readonly (Float64Array | Float32Array)[];

function addProfits(profits: Float64Array, worth: number, returns: Scenarios[number]): void {
  for (let s = 0; s < profits.length; s++) profits[s] += worth * returns[s];
}

/** Σ v R in each scenario. Holdings of one instrument are netted first, so that opposite ones cancel exactly. */
export function profitsOf(
  holdings: readonly Pick<Holding, 'instrument' | 'worth'>[],
  scenarios: Scenarios,
): Float64Array {
  const net = new Map<number, number>();
  for (const { instrument, worth } of holdings) net.set(instrument, (net.get(instrument) ?? 0) + worth);
  const profits = new Float64Array(scenarios[0].length);
  for (const [instrument, worth] of net) if (worth !== 0) addProfits(profits, worth, scenarios[instrument]);
  return profits;
}
