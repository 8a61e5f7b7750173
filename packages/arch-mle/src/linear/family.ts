import type {
  LikelihoodOptions,
  Params,
  Properties,
  PropertyOptions,
  RegressorOptions,
  ShockLaw,
} from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import { recursionOptions, type JointMean, type likelihoodOptions } from '@logvol/core/internal/likelihood';
import type { VarianceSearch } from '@logvol/core/internal/model';
import type { Checked } from '@logvol/core/internal/options';
import {
  regressorOptions,
  type Column,
  type Features,
  type FeatureTerm,
  type MeanEquation,
  type Term,
} from '@logvol/core/internal/process';
import type { Density, DensityFamily } from '@logvol/distributions';

export interface FamilyOptions extends LikelihoodOptions, RegressorOptions {
  /** The order P of the terms in past shocks; 1 by default. */
  readonly arch?: number;
  /** The order Q of the terms in past variances; 1 by default. */
  readonly garch?: number;
  /** Zeros are ordinary values (`keep`) by default. */
  readonly zeros?: 'keep' | 'missing';
  /** σ² starts from the `mean` of ε² (the default), or from the variance of the `first5` observations. */
  readonly presample?: 'mean' | 'first5';
}

export const familyOptions = { ...recursionOptions, ...regressorOptions };

type Given = Checked<typeof familyOptions & typeof likelihoodOptions>;

/** Checked options with their defaults. */
export type Settings = Given &
  Required<Pick<Given, 'arch' | 'garch' | 'zeros' | 'covariance'>> & { readonly maxPersistence?: number };

/** The stem of a coefficient's name. Its feature has the same place in `stems`. */
export type Stem = 'alpha' | 'gamma' | 'beta';

/** Which terms an equation has. */
export interface Structure {
  readonly family: Family;
  readonly settings: Settings;
  readonly mean: MeanEquation;
  readonly density: DensityFamily;
  readonly terms: readonly (FeatureTerm & { readonly stem: Stem })[];
  readonly regressors: readonly Term[];
  readonly reach: number;
  /** The first row that has a residual and a value of every lagged column. */
  readonly start: number;
}

/** An equation on one sample. */
export interface Setting {
  readonly structure: Structure;
  readonly sample: Sample;
  readonly mean: JointMean;
  readonly columns: readonly Column[];
  /** The typical ε². */
  readonly typical: number;
  /** Whether it is of first order, with nothing else: the case that a tuned likelihood serves. */
  readonly isPlain: boolean;
}

/** An equation with parameters, whose E s_t = omega + Σ feedback_i E s_{t−i}. */
export interface Known {
  readonly structure: Structure;
  readonly params: Params;
  readonly density: Density;
  readonly feedback: readonly number[];
}

/** What sets apart an equation that is linear in its features. Its state s is σ², or ln σ² if its features say so. */
export interface Family {
  readonly name: string;
  readonly stems: readonly Stem[];
  /** Each feature for display, at the time given as `(t−1)`. */
  symbol(stem: Stem, at: string): string;
  readonly features: Features;
  /** The expectation of a feature, as a multiple of the state. */
  expected(stem: Stem, density: Density): number;
  /** Its one density, if the user has no choice, and the mean κ of the shocks that its equation sees. */
  readonly density?: DensityFamily;
  readonly shift?: number;
  /** Its parameters, starts and conditions on one sample, and what it adds to the estimate. */
  search(setting: Setting): Omit<VarianceSearch, 'kernel' | 'conclude'> & {
    conclude?(
      ...found: Parameters<VarianceSearch['conclude']>
    ): Partial<ReturnType<VarianceSearch['conclude']>>;
  };
  /** The bound that parameters break, if σ² could turn negative under them or its recursion would not settle. */
  brokenBound?(structure: Structure, params: Params): string | undefined;
  expectedVariances(known: Known, steadyPath: (z: number) => Float64Array, law: ShockLaw): Float64Array;
  properties(known: Known, options: Required<PropertyOptions>): Properties;
}

/** The coefficients of each stem, from lag 1. */
export function byLag({ structure, params }: Pick<Known, 'structure' | 'params'>): Record<Stem, number[]> {
  const lists: Record<Stem, number[]> = { alpha: [], gamma: [], beta: [] };
  for (const { name, stem } of structure.terms) lists[stem].push(params[name]);
  return lists;
}

/** So near 0 that its square is lost in rounding, yet no zero, which a policy might take for missing. */
export const TINY = 1e-9;
