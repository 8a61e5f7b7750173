import type { FilterOptions, Fit, FitOptions, Model, Params, Path, Process, RowData } from './contracts';

/** ISO text, a `Date`, or the seconds or milliseconds since 1970. A `Date` or a number is read in UTC. */
export type Time = string | Date | number;

/** Numbers, with `null` or NaN for a missing one. */
export type Values = ArrayLike<number | null>;

/** A series, oldest first: its values, or records such as `{ date, return }` that also hold the columns of `x`. */
export type Observations = Values | readonly object[];

/** Options whose `dates` may be any times, and whose `x` may have `null`. */
export type WithTimes<Options = RowData> = Omit<Options, 'dates' | 'x'> & {
  readonly dates?: readonly Time[];
  readonly x?: Readonly<Record<string, Values>>;
};

/** What is known about new observations. For one observation, a list may be its one value. */
export interface UpdateData {
  readonly dates?: readonly Time[] | Time;
  readonly x?: Readonly<Record<string, Values | number | null>>;
}

/** A process that takes data in every form, and whose parameters an editor completes. Any other name still compiles. */
export interface TypedProcess<Name extends string = string> extends Process {
  readonly params: Params<Name | (string & {})>;
  filter(returns: Observations, options?: WithTimes<FilterOptions>): Path;
}

/** The same for a fit. */
export interface TypedFit<Name extends string = string> extends Fit {
  readonly params: TypedProcess<Name>['params'];
  filter(returns: Observations, options?: WithTimes<FilterOptions>): Path;
  /** Also takes one observation, as a number, `null` or a record. */
  update(returns: Observations | number | null | object, data?: UpdateData): TypedFit<Name>;
  next(row?: { readonly date?: Time; readonly x?: Params }): { mean: number; sigma: number };
}

/** A model as logvol makes it. It is a `Model`, and any `Model` may stand for it. `Name` lists its usual parameters. */
export interface TypedModel<
  Options extends object = object,
  Name extends string = string,
> extends Model<Options> {
  fit(returns: Observations, options?: WithTimes<FitOptions>): TypedFit<Name>;
  withParams(params: Params, constants?: Params): TypedProcess<Name>;
}
