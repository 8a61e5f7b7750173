import { firstDependent } from '@logvol/linalg';
import { countPresent, wherePresent } from '@logvol/linalg/internal';
import type { Params } from '../../contracts';
import { LogvolError } from '../../errors';
import type { Tape } from '../tape';
import type { Term } from './term';
import { invalidOption } from '../../options/check';

/** A regressor's values over some rows, with the name of its coefficient. */
export interface Column {
  readonly name: string;
  readonly values: Float64Array;
}

/** Writes 1 on the rows of a level, and counts the observed ones among them. */
function markLevel(levels: Uint8Array, level: number, observed: Float64Array, values: Float64Array): number {
  let count = 0;
  for (let t = 0; t < levels.length; t++) {
    if (levels[t] !== level) continue;
    values[t] = 1;
    if (observed[t] === observed[t]) count++;
  }
  return count;
}

/**
 * The values of terms on the rows from `first` on. Only rows where `observed`, which covers the same rows, is
 * not NaN can tell a dummy's coefficient. So a level without such a row gets no dummy, and where that is the
 * base level, the first level that has one takes its place.
 */
export function termColumns(
  terms: readonly Term[],
  tape: Tape,
  constants: Params,
  first: number,
  observed: Float64Array,
): Column[] {
  const all = terms.map((term) => {
    const { name, group, isDropped, dummy } = term;
    const values = new Float64Array(observed.length);
    if (dummy === undefined) {
      const at = term.bind(tape, constants);
      for (let t = 0; t < values.length; t++) values[t] = at(tape.lead + first + t);
      return { name, values, group, isDropped, rows: 1 };
    }
    const levels = dummy.levels(tape).subarray(first, first + values.length);
    if (group === 'hour' && tape.rows.dates?.every(({ length }) => length === 10)) {
      const option = name.startsWith('mean') ? 'meanCalendar' : 'calendar';
      throw invalidOption(option, 'has hour, and the dates have no times of day. Leave hour out.');
    }
    return { name, values, group, isDropped, rows: markLevel(levels, dummy.level, observed, values) };
  });
  const occurring = all.filter(({ rows }) => rows > 0);
  const total = countPresent(observed);
  return occurring.filter((column) => {
    if (column.group === undefined) return true;
    if (column.isDropped) return false;
    const levels = occurring.filter(({ group }) => group === column.group);
    return column !== levels[0] || levels.reduce((sum, { rows }) => sum + rows, 0) < total;
  });
}

/** Refuses a column that, on the observed rows, is constant or a combination of those before it. */
export function requireIndependent(
  subject: string,
  columns: readonly Column[],
  observed: Float64Array,
): void {
  if (columns.length === 0) return;
  const kept = (values: Float64Array): Float64Array => wherePresent(values, observed);
  const regressors = columns.map(({ values }) => kept(values));
  const found = firstDependent([new Float64Array(regressors[0].length).fill(1), ...regressors]);
  if (found === null) return;
  const others = found.dependsOn.filter((index) => index > 0).map((index) => columns[index - 1].name);
  const fault = others.length === 0 ? 'never varies' : `is a linear combination of ${others.join(', ')}`;
  throw new LogvolError(
    'collinear',
    `${subject} cannot tell the effect of ${columns[found.column - 1].name}: on the observations used it ${fault}. ` +
      'Leave that term out.',
  );
}
