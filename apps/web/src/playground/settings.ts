import type { Params, TheoryJob } from '@logvol/toolkit';

export interface Range {
  readonly name: string;
  readonly label: string;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly start: number;
}

export interface Choice {
  readonly id: string;
  readonly label: string;
  readonly ranges: readonly Range[];
}

function range(name: string, about: string, min: number, max: number, start: number, step = 0.01): Range {
  return { name, label: `${name}, ${about}`, min, max, step, start };
}

const logLevel = range('omega', 'level', -0.5, 0.5, 0);
const level = range('omega', 'level', 0.01, 1, 0.1);
const shock = (start: number): Range => range('alpha1', 'last shock', 0, 0.5, start);
const memory = (start: number): Range => range('beta1', 'last variance', 0, 0.99, start);
const tails = range('nu', 'low is fat-tailed', 2.5, 30, 6, 0.5);

export const models: readonly Choice[] = [
  { id: 'log-garch', label: 'Log-GARCH', ranges: [logLevel, shock(0.1), memory(0.8)] },
  { id: 'garch', label: 'GARCH', ranges: [level, shock(0.1), memory(0.8)] },
  {
    id: 'gjr',
    label: 'GJR-GARCH',
    ranges: [level, shock(0.05), range('gamma1', 'last fall', 0, 0.5, 0.1), memory(0.8)],
  },
  {
    id: 'egarch',
    label: 'EGARCH',
    ranges: [logLevel, shock(0.2), range('gamma1', 'its sign', -0.3, 0.3, -0.1), memory(0.9)],
  },
];

export const densities: readonly Choice[] = [
  { id: 'normal', label: 'Normal', ranges: [] },
  { id: 't', label: 'Student t', ranges: [tails] },
  { id: 'ged', label: 'GED', ranges: [range('nu', '2 is normal', 0.6, 4, 1.4, 0.1)] },
  { id: 'skew-t', label: 'Skewed t', ranges: [tails, range('skew', 'lean', -0.8, 0.8, -0.2, 0.05)] },
];

export const sampleRanges: readonly Range[] = [
  { name: 'zeroPercent', label: 'Share of zeros, %', min: 0, max: 50, step: 1, start: 10 },
  { name: 'length', label: 'Sample size', min: 500, max: 10_000, step: 500, start: 2000 },
  { name: 'replications', label: 'Samples', min: 10, max: 200, step: 10, start: 30 },
  { name: 'seed', label: 'Seed', min: 1, max: 100, step: 1, start: 1 },
];

export function startsOf(ranges: readonly Range[]): Params {
  return Object.fromEntries(ranges.map(({ name, start }) => [name, start]));
}

/** A model or a density, with the values of its sliders. */
export interface Chosen {
  readonly choice: Choice;
  readonly values: Params;
}

export function choose(choice: Choice): Chosen {
  return { choice, values: startsOf(choice.ranges) };
}

/** The fields that name the process in each job. */
export function processOf(
  model: Chosen,
  density: Chosen,
): Required<Pick<TheoryJob, 'model' | 'options' | 'params'>> {
  return {
    model: model.choice.id,
    options: { dist: density.choice.id },
    params: { ...model.values, ...density.values },
  };
}
