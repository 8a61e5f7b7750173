import type { TypedProcess } from '@logvol/core';
import { modelShapes, requireShape } from '@logvol/core/internal/options';

type Lagged = 'alpha' | 'beta' | 'gamma' | 'sign' | 'eqwma' | 'level' | 'trend' | 'ar' | 'ma' | 'meanEqwma';

/** The names that options add: lags, the mean, the innovation distribution, and terms such as `day[Tue]`. */
type OptionalName =
  | 'mu'
  | 'kappa'
  | 'nu'
  | 'skew'
  | 'holiday'
  | 'meanHoliday'
  | `${Lagged}${number}`
  | `${string}[${string}]`;

/** The same within each member of a model, as in `gjr.mu`. */
type OfMembers<Name> = Name extends `${infer Member}.${string}` ? `${Member}.${OptionalName}` : never;

/** A model's usual parameters, and those that it may have. No other name compiles. */
export type StrictParams<Name extends string> = { readonly [Key in Name]: number } & {
  readonly [Key in Exclude<OptionalName | OfMembers<Name>, Name>]?: number;
};

/** The `params` of a fit or a process, typed so that a misspelt name does not compile. */
export function paramsOf<Name extends string>(fit: TypedProcess<Name>): StrictParams<Name> {
  requireShape('paramsOf', fit, modelShapes.process[0]);
  return fit.params as StrictParams<Name>;
}
