import { LogvolError } from '@logvol/toolkit';
import type { Study } from './study';

/** Some replications of one design. */
export interface Share {
  readonly study: string;
  readonly design: unknown;
  readonly seeds: readonly number[];
}

export function runTrials(study: Study, { design, seeds }: Share): (number[] | null)[] {
  return seeds.map((seed) => {
    try {
      const values = study.trial?.(design, seed);
      return values?.every(Number.isFinite) ? values : null;
    } catch (error) {
      if (error instanceof LogvolError && error.code !== 'invalid-option') return null;
      throw error;
    }
  });
}
