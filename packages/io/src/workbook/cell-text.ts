import { dayMs } from '../cells/calendar';
import { storedNumber } from '../cells/stored-number';
import { attributeNamed, elementsNamed, unescape, type Element } from './xml';

/** What the sheets of a workbook have in common. */
export interface Shared {
  readonly strings: readonly string[];
  /** For each style, whether it shows a number as a date or time. */
  readonly dateStyles: readonly boolean[];
  readonly from1904: boolean;
}

const [texts, values, formulas, formats, styleLists, styles] = ['t', 'v', 'f', 'numFmt', 'cellXfs', 'xf'].map(
  elementsNamed,
);
const [type, style, formatId, formatCode] = ['t', 's', 'numFmtId', 'formatCode'].map(attributeNamed);

/** The runs of a string, without the pronunciation that follows Japanese text. */
export function richText(xml: string): string {
  const runs = [...texts(xml.split(/<(?:\w{1,20}:)?rPh\b/, 1)[0])];
  return unescape(runs.map(({ body }) => body).join('')).trim();
}

export function dateStyles(xml: string): boolean[] {
  const custom = new Map(
    Array.from(formats(xml), ({ tag }) => [formatId(tag), formatCode(tag).slice(0, 255)]),
  );
  const [list] = styleLists(xml);
  return Array.from(styles(list?.body ?? ''), ({ tag }) => {
    const code = custom.get(formatId(tag));
    if (code === undefined)
      return /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/.test(formatId(tag));
    const bare = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|s\.0+/g, '');
    return /[dmyh]/i.test(bare) && !/[0#]|general|standard/i.test(bare);
  });
}

/** A day number as ISO text. The 1900 system counts a 29 February 1900 that never was. */
function dateText(days: number, from1904: boolean): string {
  const since1970 = days - (from1904 ? 24_107 : days < 60 ? 25_568 : 25_569);
  const clock = Math.round(since1970 * dayMs);
  // Adding up fractions of a day leaves a stamp some milliseconds off its second.
  const second = Math.round(clock / 1000) * 1000;
  const text = new Date(Math.abs(clock - second) < 10 ? second : clock)
    .toISOString()
    .replace(/(\.000)?Z$/, '');
  return days < 1 ? text.slice(11) : text.replace('T00:00:00', (time) => (text.includes('.') ? time : ''));
}

/** A cell's stored value as text. A formula counts by its last result. */
export function cellText({ tag, body }: Element, shared: Shared): string {
  const kind = type(tag);
  if (kind === 'inlineStr') return richText(body);
  const [element] = values(body);
  const value = element?.body.trim() ?? '';
  if (value === '') return kind === 'str' || formulas(body).next().done ? '' : '#UNCALCULATED!';
  if (kind === 's') return shared.strings[Number(value)] ?? '#REF!';
  if (kind === 'b') return value === '0' ? 'FALSE' : 'TRUE';
  if (kind !== '' && kind !== 'n') return unescape(value);
  const days = Number(value);
  const isDate = shared.dateStyles[Number(style(tag))] && days >= 0 && days < 2_900_000;
  return isDate ? dateText(days, shared.from1904) : storedNumber(value);
}
