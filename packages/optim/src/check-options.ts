export function checkTolerance(tolerance: number | undefined): void {
  if (tolerance !== undefined && !(tolerance > 0 && tolerance < Infinity)) {
    throw new RangeError(`tolerance must be a positive number, not ${tolerance}.`);
  }
}

export function checkCount(name: string, value: number | undefined, least: number): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= least)) {
    throw new RangeError(`${name} must be a whole number of at least ${least}, not ${value}.`);
  }
}
