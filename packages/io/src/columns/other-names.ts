/** Keyed by a table's list of names, which every part of that table shares. */
const otherNames = new WeakMap<readonly string[], readonly (readonly string[])[]>();

/** Notes the rows above the data, each of which may name the columns in its own way. */
export function setHeaderRows(columns: readonly string[], rows: readonly (readonly string[])[]): void {
  otherNames.set(columns, rows);
}

/** The columns that any of the rows above the data gives a name that passes the test. */
export function columnsAlsoNamed(columns: readonly string[], test: (name: string) => boolean): number[] {
  const rows = otherNames.get(columns) ?? [];
  return [...columns.keys()].filter((column) => rows.some((row) => test(row[column] ?? '')));
}
