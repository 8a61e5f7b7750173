/** The options, unless they are not an object or have one that is not `known`. */
export function knownOptions<Options extends object>(
  owner: string,
  options: Options,
  known: readonly (keyof Options & string)[],
): Options {
  if (Object.prototype.toString.call(options) !== '[object Object]') {
    throw new RangeError(`The options of ${owner} must be an object.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.some((option) => option === name)) continue;
    throw new RangeError(
      `${name} does not apply to ${owner}. Leave it out; the options are ${known.join(', ')}.`,
    );
  }
  return options;
}

export const searchOptions = ['tolerance', 'maxIterations'] as const;
export const directOptions = [...searchOptions, 'maxEvaluations', 'polish'] as const;

export function checkTolerance(tolerance: number | undefined): void {
  if (tolerance !== undefined && !(Number.isFinite(tolerance) && tolerance > 0)) {
    throw new RangeError(`tolerance must be a positive number, not ${tolerance}.`);
  }
}

export function checkCount(name: string, value: number | undefined, least: number): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= least)) {
    throw new RangeError(`${name} must be a whole number of at least ${least}, not ${value}.`);
  }
}
