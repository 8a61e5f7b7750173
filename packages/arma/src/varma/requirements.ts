import { LogvolError } from '@logvol/core';
import { requireRows } from '@logvol/core/internal/data';
import { firstDependent } from '@logvol/linalg';
import { completeRows, offsetsOf, type VarmaEquation } from './design';

/** The work of a step grows with the square of the parameters; beyond this many, a fit takes hours. */
const MOST_PARAMETERS = 400;

/** Refuses a system that has too few complete rows, too many parameters, or a series that the others determine. */
export function requireEstimable(equations: readonly VarmaEquation[]): void {
  const subject = `The system of ${equations.length} series`;
  const rows = completeRows(equations);
  const size = offsetsOf(equations)[equations.length];
  requireRows(subject, rows.length, size, 'complete observations');
  if (size > MOST_PARAMETERS) {
    throw new LogvolError(
      'invalid-option',
      `${subject} has ${size} parameters, and a joint fit takes at most ${MOST_PARAMETERS}. ` +
        'Use fewer series or lags, or fit the equations one by one.',
    );
  }
  const columns = equations.map(({ y }) => {
    const column = new Float64Array(rows.length);
    for (let n = 0; n < rows.length; n++) column[n] = y[rows[n]];
    return column;
  });
  const found = firstDependent([new Float64Array(rows.length).fill(1), ...columns]);
  if (found === null) return;
  const quoted = (column: number): string => `"${equations[column - 1].name}"`;
  const others = found.dependsOn.filter((column) => column > 0).map(quoted);
  const fault = others.length === 0 ? 'never varies' : `is collinear with ${others.join(', ')}`;
  throw new LogvolError(
    'collinear',
    `The series ${quoted(found.column)} ${fault} on the ${rows.length} complete observations. Leave it out.`,
  );
}
