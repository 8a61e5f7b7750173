import type { Params, TheoryJob } from '@logvol/toolkit';
import { catalogue } from '@logvol/toolkit/internal';
import { capitalised } from '../settings/described';
import { modelNamed } from '../settings/model-fields';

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

/** The models that come with an example. */
export const models: readonly Choice[] = catalogue.models.flatMap(({ id, name, example }) => {
  const ranges = Object.entries(example ?? {}).map(([key, { about, min, max, value }]) =>
    range(key, about, min, max, value),
  );
  return example ? { id, label: capitalised(name), ranges } : [];
});

const tails = range('nu', 'low is fat-tailed', 2.5, 30, 6, 0.5);

/** The sliders of each innovation distribution. */
const SHAPES: Readonly<Record<string, readonly Range[]>> = {
  normal: [],
  t: [tails],
  ged: [range('nu', '2 is normal', 0.6, 4, 1.4, 0.1)],
  'skew-t': [tails, range('skew', 'lean', -0.8, 0.8, -0.2, 0.05)],
};

export const densities: readonly Choice[] = Object.entries(
  modelNamed(catalogue.defaultModel).options.dist.choices ?? {},
)
  .filter(([id]) => id in SHAPES)
  .map(([id, label]) => ({ id, label, ranges: SHAPES[id] }));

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
