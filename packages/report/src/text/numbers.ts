/** Stands for a number that does not exist. */
export const absent = 'n/a';

/** A number to some significant digits, with an exponent only when it is very large or small. */
export function figure(value: number | null, digits = 4): string {
  if (value === null) return absent;
  if (value === 0) return '0';
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e12) return value.toExponential(digits - 1);
  return size >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits);
}

export function fixed(value: number | null, decimals: number): string {
  return value === null ? absent : value.toFixed(decimals);
}

export function pValue(value: number | null): string {
  return value !== null && value < 0.001 ? '<0.001' : fixed(value, 3);
}

/** A whole number's digits in threes. Written out, since loading Intl costs more than a fit. */
export function grouped(digits: string): string {
  return digits.replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1,859 returns` or `1 return`. */
export function count(value: number, noun: string): string {
  return `${grouped(String(value))} ${noun}${value === 1 ? '' : 's'}`;
}
