import type { DateOrder } from '../types';
import { dayMs, dayStart, hourMs } from './calendar';
import { monthNumber } from './month-number';
import { plainText } from './plain-text';
import { isEra, usualSpelling } from './usual-spelling';

/** A date and time as a cell shows them. */
export interface Stamp {
  /** What the calendar and clock read, in milliseconds from 1970; NaN if there is no such day. */
  readonly clock: number;
  /** Minutes ahead of UTC; NaN if the cell does not say. */
  readonly offset: number;
  /** Whether the order of day, month and year had to be supplied. */
  readonly open: boolean;
  /** The year as written if it has two digits, else -1. */
  readonly shortYear: number;
}

/** Two-digit years from this one on are in the 1900s, unless the column shows otherwise. */
export const usualPivot = 50;

const iso = /^\d{4}-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d)?)?$/;
const threeNumbers = /^(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})$/;
const timeOfDay =
  /(?:^|[T _,]+)(\d{1,2}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT)? ?(?:([+-])(\d\d?):?([0-5]\d)?)?(?: ?([A-Z]{2,5}|Uhr|\[.*\]|\(.*\)))?$/i;
const zoneHours = new Map(
  Object.entries({ CET: 1, CEST: 2, MEZ: 1, MESZ: 2, EET: 2, EEST: 3, EST: -5, EDT: -4, PST: -8, PDT: -7 }),
);
const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;

function digits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** The value of two digits, or -1 if they are not. */
function pairAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : -1;
}

/** The start of the day in a cell such as `2020-03-16`, the commonest kind, which needs no pattern. Else NaN. */
export function isoDayStart(text: string, from = 0, to = text.length): number {
  if (to - from !== 10) return NaN;
  if (text.charCodeAt(from + 4) !== 45 || text.charCodeAt(from + 7) !== 45) return NaN;
  const century = pairAt(text, from);
  const year = pairAt(text, from + 2);
  const month = pairAt(text, from + 5);
  const day = pairAt(text, from + 8);
  return (century | year | month | day) < 0 ? NaN : dayStart(100 * century + year, month, day);
}

function fromIso(cell: string): Stamp {
  let clock = dayStart(digits(cell, 0) * 100 + digits(cell, 2), digits(cell, 5), digits(cell, 8));
  if (cell.length > 10) clock += digits(cell, 11) * hourMs + digits(cell, 14) * 60_000;
  if (cell.length > 16) clock += digits(cell, 17) * 1000;
  return { clock, offset: NaN, open: false, shortYear: -1 };
}

function fromFields(year: string, month: number, day: number, open: boolean, pivot: number): Stamp {
  const shortYear = year.length === 2 ? +year : -1;
  const full = shortYear < 0 ? +year : shortYear + (shortYear < pivot ? 2000 : 1900);
  return { clock: dayStart(full, month, day), offset: NaN, open, shortYear };
}

function fromNumbers(a: string, b: string, c: string, order: DateOrder, pivot: number): Stamp | null {
  if (a.length === 4) return c.length <= 2 ? fromFields(a, +b, +c, false, pivot) : null;
  if (a.length > 2 || c.length === 3) return null;
  if (order === 'ymd') return fromFields(a, +b, +c, true, pivot);
  return order === 'dmy' ? fromFields(c, +b, +a, true, pivot) : fromFields(c, +a, +b, true, pivot);
}

function fromWords(text: string, order: DateOrder, pivot: number): Stamp | null {
  const cleaned = text
    .replace(weekday, '')
    .replace(/(?<=\d)(?:st|nd|rd|th|er)\b| de(?= )| of(?= )| г\.?$/gi, '');
  const tokens: string[] = cleaned.match(/\d+|[^\d ,./'-]+/g) ?? [];
  const isWord = (token: string): boolean => !/^\d/.test(token);
  // A weekday in any language comes first, before a day and a month.
  if (tokens.length === 4 && isWord(tokens[0]) && !isEra(tokens[0])) tokens.shift();
  const numbers = tokens.filter((token) => !isWord(token));
  const words = tokens.filter(isWord);
  const [a, b, c] = numbers;
  if (words.length === 0 && numbers.length === 3) return fromNumbers(a, b, c, order, pivot);
  if (words.length !== 1 || numbers.length > 2 || numbers.some((n) => n.length === 3 || n.length > 4))
    return null;
  if (numbers.length < 2 && a?.length !== 4 && !/^\D{3,5}-\d\d$/.test(text)) return null;
  const month = monthNumber(words[0]);
  if (month === 0) return null;
  if (numbers.length === 1) return fromFields(a, month, 1, false, pivot);
  const open = a.length <= 2 && b.length <= 2 && !isWord(tokens[0]);
  const yearFirst = a.length === 4 || (open && order === 'ymd');
  return yearFirst ? fromFields(a, month, +b, open, pivot) : fromFields(b, month, +a, open, pivot);
}

/** A day, or the first day of a month or quarter. */
function parseDay(text: string, order: DateOrder, pivot: number): Stamp | null {
  let match = threeNumbers.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  match ??= /^(\d{2,4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]?$/.exec(text);
  if (match) return fromNumbers(match[1], match[2], match[3], /[年년]/.test(text) ? 'ymd' : order, pivot);
  if ((match = /^(\d{4})[-/M年](\d\d?)月?$/.exec(text)))
    return fromFields(match[1], +match[2], 1, false, pivot);
  if ((match = /^(\d\d?)[-/](\d{4})$/.exec(text))) return fromFields(match[2], +match[1], 1, false, pivot);
  if ((match = /^(\d{4})[- ]?Q([1-4])$/.exec(text)))
    return fromFields(match[1], 3 * +match[2] - 2, 1, false, pivot);
  return fromWords(text, order, pivot);
}

function clockTime([, hours, minutes, seconds = '0', half]: RegExpExecArray): number {
  const hour = half ? (+hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hours;
  const time = hour * hourMs + +minutes * 60_000 + Math.round(+seconds.replace(',', '.') * 1e6) / 1000;
  return time > dayMs || (half && +hours > 12) ? NaN : time;
}

function zoneOffset([, , , , , utc, sign, hours, minutes = '0', zone]: RegExpExecArray): number {
  if (sign) return (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes);
  return utc ? 0 : (zoneHours.get(zone) ?? NaN) * 60;
}

/** A date written as text, with any time and offset; null if the cell has no such shape. */
export function parseDate(cell: string, order: DateOrder, pivot = usualPivot): Stamp | null {
  if (cell.charCodeAt(4) === 45 && iso.test(cell)) return fromIso(cell);
  const numbers = threeNumbers.exec(cell);
  if (numbers) return fromNumbers(numbers[1], numbers[2], numbers[3], order, pivot);
  if (cell.length > 80) return null;
  const plain = plainText(cell);
  const stamp = fromText(plain, order, pivot);
  return stamp ?? (/\d\D+\d|^\/Date/.test(plain) ? fromText(usualSpelling(plain), order, pivot) : null);
}

/** Whether a cell is a day and a month alone, such as `16/03` or `Mar 16`. */
export function lacksYear(cell: string): boolean {
  const [, a = '', b = ''] =
    /^(\d\d?|\p{L}{3,})(?:[-/ 月]|\. ?)(\d\d?|\p{L}{3,})[.日]?(?: \d\d?:[\d:]+)?$/u.exec(cell) ?? [];
  const isDay = (part: string): boolean => +part >= 1 && +part <= 31;
  const isMonth = (part: string): boolean =>
    isDay(part) ? +part <= 12 : /^\D/.test(part) && monthNumber(part) > 0;
  return (isDay(a) && isMonth(b)) || (isMonth(a) && isDay(b));
}

function fromText(text: string, order: DateOrder, pivot: number): Stamp | null {
  const time = timeOfDay.exec(text);
  const day = parseDay(time ? text.slice(0, time.index) : text, order, pivot);
  if (!day || !time) return day;
  return {
    clock: day.clock + clockTime(time),
    offset: zoneOffset(time),
    open: day.open,
    shortYear: day.shortYear,
  };
}
