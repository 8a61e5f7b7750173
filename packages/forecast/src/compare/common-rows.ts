/** Each column on the rows where all have a value. */
export function onCommonRows(columns: readonly Float64Array[]): Float64Array[] {
  const isCommon = new Uint8Array(columns[0].length).fill(1);
  for (const column of columns) {
    for (let t = 0; t < column.length; t++) if (Number.isNaN(column[t])) isCommon[t] = 0;
  }
  return columns.map((column) => column.filter((_, t) => isCommon[t] === 1));
}

/** Ranks from 1, lowest first. Values within `tie` of each other share a rank. */
export function ranksOf(values: readonly number[], tie: number): number[] {
  return values.map((value) => 1 + values.filter((other) => other < value - tie).length);
}
