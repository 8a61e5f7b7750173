import type { Holding } from '../join/join-book';
import type { Basis } from '../outlook';
import type { RiskFigures } from '../types';
import type { Tail } from './measures';
import { profitsOf } from './profits';

/** Figures from a function of their name, their level and the level's place. */
export function figuresBy(
  levels: readonly number[],
  figure: (name: keyof Tail, level: number, at: number) => number,
): RiskFigures {
  const byLevel = (name: keyof Tail): Record<string, number> =>
    Object.fromEntries(levels.map((level, at) => [level, figure(name, level, at)]));
  return { valueAtRisk: byLevel('valueAtRisk'), expectedShortfall: byLevel('expectedShortfall') };
}

export const sumOfFigures = (levels: readonly number[], parts: readonly RiskFigures[]): RiskFigures =>
  figuresBy(levels, (name, level) => parts.reduce((sum, part) => sum + part[name][level], 0));

export const differenceOf = (levels: readonly number[], a: RiskFigures, b: RiskFigures): RiskFigures =>
  figuresBy(levels, (name, level) => a[name][level] - b[name][level]);

/** The VaR and ES of some holdings by themselves. */
export function figuresOf(
  holdings: readonly Holding[],
  { scenarios, measure, scale }: Basis,
  levels: readonly number[],
): RiskFigures {
  const tails = measure.tails(profitsOf(holdings, scenarios), levels);
  return figuresBy(levels, (name, _, at) => scale * tails[at][name]);
}

/** Each holding's share of the VaR and ES of them all. */
export function contributionsOf(
  holdings: readonly Holding[],
  basis: Basis,
  levels: readonly number[],
): RiskFigures[] {
  const profits = profitsOf(holdings, basis.scenarios);
  const all = levels.map((level) => basis.measure.weights(profits, level));
  return holdings.map(({ instrument, worth }) =>
    figuresBy(levels, (name, _, at) => {
      const [{ scenarios, weights }, returns] = [all[at][name], basis.scenarios[instrument]];
      let sum = 0;
      for (let j = 0; j < scenarios.length; j++) sum += weights[j] * returns[scenarios[j]];
      return 0 + basis.scale * worth * sum;
    }),
  );
}
