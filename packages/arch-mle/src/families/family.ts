import type { Features } from '@logvol/core/internal';
import type { Density, DensityFamily } from '@logvol/distributions';
import type { Method } from '../options';

/** The stem of a coefficient's name. Its feature has the same place in `stems`. */
export type Stem = 'alpha' | 'gamma' | 'beta';

/** What sets one member of the GARCH family apart. Its state is σ², or ln σ² if its features say so. */
export interface Family {
  readonly id: string;
  readonly name: string;
  readonly methods: readonly Method[];
  readonly stems: readonly Stem[];
  /** Each feature for display, at the time given as `(t−1)`. */
  symbol(stem: Stem, at: string): string;
  /** Its features, where `missing` says whether any row may be. */
  features(missing: boolean): Features;
  /** The expectation of a feature, as a multiple of the state. */
  expected(stem: Stem, density: Density): number;
  /** Its one density, if the user has no choice, and the mean κ of the shocks that its equation sees. */
  readonly density?: DensityFamily;
  readonly shift?: number;
}
