import type { DecimalMark } from '../types';
import { plainText } from './plain-text';

const missing =
  /^(|\.{1,3}|[-–—−]{1,3}|:|n\/?a|n\.a\.?|#n\/a( n\/a)?|#n\/?[vd]|#na|<na>|nan|nat|null|none|nil|nd|\\n)$/i;
const bare = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const codes =
  'USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|INR|KRW|SEK|NOK|DKK|PLN|CZK|HUF|RUB|TRY|BRL|MXN|ZAR';
const currency = `(?:[A-Z]{0,2}[$¢-¥\u20a0-\u20c0\uffe0-\uffe6฿円元]|${codes}|[kK]r\\.?|Fr\\.|Rs\\.?|zł|Kč|Ft|руб\\.?)`;
const leadingUnit = new RegExp(`^([(+-]?) ?(?:${currency}|%) ?`);
const trailingUnit = new RegExp(` ?(?:${currency}|%)(\\)?)$`);
/** Groups of three, or the Indian groups of two before the last three. */
const grouped = {
  '.': /^[1-9]\d{0,2}(?:([, '])(?:\d{3}\1)*|,(?:\d{2},)+)\d{3}(?:\.\d*)?$/,
  ',': /^[1-9]\d{0,2}([. '])(?:\d{3}\1)*\d{3}(?:,\d*)?$/,
};
const longestNumber = 400;

export function isMissing(cell: string): boolean {
  return missing.test(cell);
}

/** Up to this many digits, a whole number and a power of ten are both exact, so their quotient is correctly rounded. */
const exactDigits = 15;

/** The value of the commonest kind of cell: a few digits, with at most a minus and one decimal mark. Else NaN. */
export function shortDecimal(text: string, from: number, to: number, markCode: number): number {
  if (to <= from) return NaN;
  const first = text.charCodeAt(from) === 45 ? from + 1 : from;
  if (to - first > exactDigits || to <= first) return NaN;
  let whole = 0;
  let scale = 0;
  for (let at = first; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) {
      whole = 10 * whole + (code - 48);
      scale *= 10;
    } else if (code === markCode && scale === 0 && at > first) scale = 1;
    else return NaN;
  }
  return (first > from ? -whole : whole) / (scale === 0 ? 1 : scale);
}

/** The value of a cell with this decimal mark, or NaN if it is not such a number. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  const value = shortDecimal(cell, 0, cell.length, mark === '.' ? 46 : 44);
  return Number.isNaN(value) ? anyNumber(cell, mark) : value;
}

function anyNumber(cell: string, mark: DecimalMark): number {
  if (mark === '.') {
    if (bare.test(cell)) return Number(cell);
  } else if (!cell.includes('.')) {
    const pointed = cell.replace(',', '.');
    if (bare.test(pointed)) return Number(pointed);
  }
  // A plain fraction with the other mark, or a date, needs none of the costly patterns below.
  if (
    cell.length > longestNumber ||
    (mark === ',' ? /^\d+\.(\d\d?|\d{4,})$|\d[/:]|\d-\d/ : /\d[/:]|\d-\d/).test(cell)
  )
    return NaN;
  const text = plainText(cell).replace(leadingUnit, '$1').replace(trailingUnit, '$1');
  const negative = /^\( ?(.*?) ?\)$|^- ?(.*)$|^(.*)-$/.exec(text);
  const digits = negative ? (negative[1] ?? negative[2] ?? negative[3]) : text.replace(/^\+ ?/, '');
  let plain = digits;
  if (grouped[mark].test(digits)) plain = digits.replace(mark === '.' ? /[, ']/g : /[. ']/g, '');
  else if (digits.includes(mark === '.' ? ',' : '.')) return NaN;
  plain = plain.replace(',', '.');
  if (!bare.test(plain) || /^[+-]/.test(plain)) return NaN;
  return negative ? -Number(plain) : Number(plain);
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, '.')) || !Number.isNaN(parseNumber(cell, ','));
}
