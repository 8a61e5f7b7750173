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

/** The power of ten of a number's first digit, once it is rounded to some digits. */
const placeOf = (size: number, digits: number): number =>
  Number(size.toExponential(digits - 1).split('e')[1]);

/** A simulated number to at most some significant digits, and to none beyond the first of its Monte Carlo error. */
export function supported(value: number, error: number, digits = 4): string {
  if (!(error > 0) || value === 0) return figure(value, digits);
  const place = placeOf(error, 1);
  if (placeOf(value, digits) - place >= digits) return figure(value, digits);
  const rounded = Math.round(value / 10 ** place) * 10 ** place;
  if (rounded === 0) return place < 0 && place >= -6 ? (0).toFixed(-place) : '0';
  return figure(rounded, placeOf(rounded, digits) - place + 1);
}

/** A Monte Carlo error to one significant digit, and no less than the fourth digit of the figure that it is of. */
export function errorFigure(error: number, of = 0): string {
  const least = of === 0 ? 0 : 10 ** (placeOf(of, 4) - 3);
  const rounded = Number(Math.max(error, least).toPrecision(1));
  return rounded >= 1e-6 && rounded < 1 ? String(rounded) : figure(rounded, 1);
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

export const roundedPercent = (share: number, digits: number): string =>
  `${Number((100 * share).toPrecision(digits))}%`;

/** A probability as it was given, without the noise of multiplying it. */
export const percent = (share: number): string => roundedPercent(share, 12);
