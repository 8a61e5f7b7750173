export function checkNumber(name: string, value: number): void {
  if (typeof value !== 'number' || Number.isNaN(value)) {
    throw new RangeError(`${name} must be a number, but is ${String(value)}.`);
  }
}

export function checkProbability(p: number): void {
  if (typeof p !== 'number' || !(p >= 0 && p <= 1)) {
    throw new RangeError(`A probability must be from 0 to 1, but is ${String(p)}.`);
  }
}

export function checkAbove(name: string, value: number, bound: number): void {
  if (!(Number.isFinite(value) && value > bound)) {
    throw new RangeError(`${name} must be a finite number above ${bound}, but is ${String(value)}.`);
  }
}

export function checkSkewT(nu: number, skew: number): void {
  checkAbove('nu of the skew-t density', nu, 2);
  if (!(typeof skew === 'number' && Math.abs(skew) < 1)) {
    throw new RangeError(`skew of the skew-t density must lie between −1 and 1, but is ${String(skew)}.`);
  }
}
