import type { JobTable } from '../types/jobs';

/** Paths as a JSON table, after their dates if there are any. */
export function toTable(
  dates: readonly string[] | null,
  paths: Readonly<Record<string, Float64Array>>,
): JobTable {
  const columns = Object.entries(paths).map(([name, path]) => {
    const cells = new Array<number | null>(path.length);
    // Adding 0 turns -0, which JSON cannot hold, into 0.
    for (let t = 0; t < path.length; t++) cells[t] = Number.isFinite(path[t]) ? path[t] + 0 : null;
    return [name, cells] as const;
  });
  return { ...(dates && { date: dates }), ...Object.fromEntries(columns) };
}
