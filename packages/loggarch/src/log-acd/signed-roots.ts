import { LogvolError, type FitOptions } from '@logvol/core';
import { readSample } from '@logvol/core/internal/data';
import { placeOf, say } from '@logvol/core/internal/options';

function directionsIn({ x }: FitOptions, column: string, length: number): ArrayLike<number> {
  const directions = x && Object.hasOwn(x, column) ? x[column] : undefined;
  if (directions?.length === length) return directions;
  const [code, fault] = directions
    ? (['misaligned', `has ${directions.length} observations, not ${length}`] as const)
    : (['missing-regressors', 'has no values'] as const);
  const message = `The direction "${column}" ${fault}. Supply 1 or -1 for each observation, in x.`;
  throw new LogvolError(code, message, { option: 'direction' });
}

/** A checked copy of x, and ε = d √x. The direction of a row that is zero or missing is not read. */
export function signedRoots(
  values: ArrayLike<number>,
  options: FitOptions,
  direction: string | undefined,
): { readonly levels: Float64Array; readonly roots: Float64Array } {
  const { returns: levels, dates, subject } = readSample(values, options ?? {}, []);
  const directions =
    direction === undefined ? undefined : directionsIn(options ?? {}, direction, levels.length);
  const roots = levels.map((level, t) => {
    if (level < 0) {
      const message = say`${subject} is ${level} at ${placeOf({ dates }, t)}, and a duration or volume cannot be
        negative. Fix the value, or mark it missing.`;
      throw new LogvolError('bad-value', message);
    }
    const sign = directions && level > 0 ? directions[t] : 1;
    if (sign === 1 || sign === -1) return sign * Math.sqrt(level);
    const message = say`The direction "${String(direction)}" is ${sign} at ${placeOf({ dates }, t)}. Give 1 for up and
      -1 for down.`;
    throw new LogvolError('bad-value', message, { option: 'direction' });
  });
  return { levels, roots };
}
