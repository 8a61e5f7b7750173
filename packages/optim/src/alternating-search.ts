import { checkCount, directOptions, knownOptions } from './check-options';
import type { Optimizer } from './contracts';
import { directSearch } from './direct-search';
import { grid } from './grid';
import type { GridSearchOptions } from './grid-search';

export interface AlternatingSearchOptions extends GridSearchOptions {
  /** Groups of coordinates, by index, that are searched together. Each coordinate left out is a block of its own. */
  blocks?: readonly (readonly number[])[];
}

/** Searches a grid over one block of coordinates at a time, with the others at their best values so far. */
export function alternatingSearch(given: AlternatingSearchOptions = {}): Optimizer {
  const {
    blocks = [],
    points,
    ...options
  } = knownOptions('alternatingSearch', given, ['blocks', 'points', ...directOptions]);
  if (!Array.isArray(blocks) || !blocks.every(Array.isArray)) {
    throw new RangeError('blocks must be lists of coordinates, as in [[0, 1], [2]].');
  }
  checkCount('points', points, 3);
  const listed = blocks.flat();
  for (const index of listed) checkCount('An index in blocks', index, 0);
  return directSearch('alternating', options, (n) => {
    const beyond = listed.find((index) => index >= n);
    if (beyond !== undefined)
      throw new RangeError(`blocks names coordinate ${beyond}, but the last is ${n - 1}.`);
    return function* (box) {
      for (const block of [...blocks, ...box.free.filter((i) => !listed.includes(i)).map((i) => [i])]) {
        const coordinates = box.free.filter((i) => block.includes(i));
        if (coordinates.length > 0) yield* grid(box, coordinates, points);
      }
    };
  });
}
