import { checkCount, directOptions, knownOptions } from './check-options';
import type { DirectSearchOptions, Optimizer } from './contracts';
import { directSearch } from './direct-search';
import { grid } from './grid';

export interface GridSearchOptions extends DirectSearchOptions {
  /** Points along each coordinate, at least 3. By default 9, or fewer where a grid would pass 1,000 nodes. */
  points?: number;
}

/** Tries every node of an even grid, then of finer grids around the best. A round costs pointsⁿ evaluations. */
export function gridSearch(given: GridSearchOptions = {}): Optimizer {
  const { points, ...options } = knownOptions('gridSearch', given, ['points', ...directOptions]);
  checkCount('points', points, 3);
  return directSearch('grid', options, () => (box) => grid(box, box.free, points));
}
