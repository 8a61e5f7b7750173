import type { OptionDescriptor, OptionType } from '../descriptor';
import type { ErrorCode } from '../errors';

/** Turns the text of a flag or a control into its value. Whether that value makes sense is for the library to say. */
export type Parser<Value> = (text: string, refuse: (reason: string, code?: ErrorCode) => never) => Value;

/** Keeps a slip such as `1-1000000000` from filling the memory. Each model has its own, lower limit. */
const longestRange = 100_000;

export const number: Parser<number> = (text, refuse) => {
  const isDecimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim());
  return isDecimal && Number.isFinite(Number(text))
    ? Number(text)
    : refuse(`needs a number${/\d,\d/.test(text) ? ', with a point for decimals' : ''}, not "${text}"`);
};

export const wholeNumber: Parser<number> = (text, refuse) => {
  const value = number(text, refuse);
  return Number.isSafeInteger(value) && value >= 0
    ? value
    : refuse(`needs a whole number from 0 up, not "${text}"`);
};

export const list: Parser<string[]> = (text, refuse) => {
  const items = text.split(',').map((item) => item.trim());
  return items.includes('') ? refuse(`has an empty item in "${text}". Remove the extra comma`) : items;
};

export const numbers: Parser<number[]> = (text, refuse) =>
  list(text, refuse).map((item) => number(item, refuse));

/** `1-3,7` is 1, 2, 3 and 7. */
export const lags: Parser<number[]> = (text, refuse) =>
  list(text, refuse).flatMap((item) => {
    const [, from, to = from] = /^(\d+)(?:\s*[-–]\s*(\d+))?$/.exec(item) ?? [];
    const length = Number(to) - Number(from) + 1;
    if (!(length >= 1)) refuse(`needs whole numbers or rising ranges, such as 1-3,7, not "${item}"`);
    if (length > longestRange) refuse(`${item} asks for too many terms. Give a shorter range`, 'too-large');
    return Array.from({ length }, (_, i) => Number(from) + i);
  });

export const pair: Parser<Record<string, string>> = (text, refuse) => {
  const at = text.indexOf('=');
  if (at < 1) refuse(`needs NAME=VALUE, not "${text}"`);
  return { [text.slice(0, at).trim()]: text.slice(at + 1).trim() };
};

function named<Value>(parse: Parser<Value>): Parser<Record<string, Value>> {
  return (text, refuse) => {
    const values = new Map<string, Value>();
    for (const [name, value] of list(text, refuse).flatMap((item) => Object.entries(pair(item, refuse)))) {
      if (values.has(name)) refuse(`names ${name} twice. Give it once`);
      values.set(
        name,
        parse(value, (reason) => refuse(`${name} ${reason}`)),
      );
    }
    return Object.fromEntries(values);
  };
}

/** `omega=0,alpha1=0.1` */
export const namedNumbers = /* @__PURE__ */ named(number);

/** `beta1=0:0.95,alpha1=0:`, where an empty end is open. */
export const namedRanges = /* @__PURE__ */ named((text, refuse): (number | null)[] => {
  const ends = text.split(':');
  if (ends.length !== 2) refuse(`needs LOWER:UPPER, such as 0:0.95 or 0:, not "${text}"`);
  return ends.map((end) => (end.trim() === '' ? null : number(end, refuse)));
});

export function oneOf(...choices: string[]): Parser<string> {
  return (text, refuse) =>
    choices.includes(text) ? text : refuse(`must be one of ${choices.join(', ')}, not "${text}"`);
}

const asTyped: Parser<string> = (text) => text;

const PARSERS: Readonly<Record<OptionType, Parser<unknown>>> = {
  flag: (text, refuse) => oneOf('true', 'false')(text, refuse) === 'true',
  integer: wholeNumber,
  number,
  text: asTyped,
  choice: asTyped,
  lags,
  numbers,
  names: list,
  choices: list,
  values: namedNumbers,
  ranges: namedRanges,
  code: (_, refuse) => refuse('takes an object of your own, which only the library can be given'),
};

/** The parser of an option's text. A choice is passed on as typed, for the option's own check to judge. */
export function parserOf({ type, min = 0 }: Pick<OptionDescriptor, 'type' | 'min'>): Parser<unknown> {
  return type === 'integer' && min < 0 ? number : PARSERS[type];
}

/** Three or more lags in a row become a range. */
function lagRanges(values: readonly number[]): string[] {
  const runs: number[][] = [];
  for (const [i, lag] of values.entries())
    if (lag === values[i - 1] + 1) runs[runs.length - 1].push(lag);
    else runs.push([lag]);
  return runs.flatMap((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.map(String)));
}

/** What parts the items of a list and the ends of a range, and how a name is protected. */
export interface Notation {
  readonly list: string;
  readonly range: string;
  quote(name: string): string;
}

/** The text that `parserOf` reads back as this value. */
export function printValue(
  value: unknown,
  { type }: Partial<OptionDescriptor> = {},
  notation: Notation = { list: ',', range: ':', quote: String },
): string {
  const one = (item: unknown): string =>
    typeof item === 'string' ? notation.quote(item) : String(item ?? '').replace('e+', 'e');
  if (typeof value !== 'object' || value === null) return one(value);
  if (Array.isArray(value)) return (type === 'lags' ? lagRanges(value) : value.map(one)).join(notation.list);
  return Object.entries(value)
    .map(([name, entry]) => `${one(name)}=${[entry].flat().map(one).join(notation.range)}`)
    .join(notation.list);
}
