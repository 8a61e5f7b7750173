/** One value, or a list of them. */
export type Several<Value> = Value | readonly Value[];

export function listed<Value>(values: Several<Value> | undefined): readonly Value[] {
  return values === undefined ? [] : Array.isArray(values) ? values : [values as Value];
}

/** The lags 1 … `order`. */
export function upTo(order = 0): number[] {
  const lags: number[] = [];
  for (let lag = 1; lag <= order; lag++) lags.push(lag);
  return lags;
}
