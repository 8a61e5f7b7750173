import type { ErrorCode } from '@logvol/core';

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
export const namedNumbers = named(number);

/** `beta1=0:0.95,alpha1=0:`, where an empty end is open. */
export const namedRanges = named((text, refuse): (number | null)[] => {
  const ends = text.split(':');
  if (ends.length !== 2) refuse(`needs LOWER:UPPER, such as 0:0.95 or 0:, not "${text}"`);
  return ends.map((end) => (end.trim() === '' ? null : number(end, refuse)));
});

export function oneOf(...choices: string[]): Parser<string> {
  return (text, refuse) =>
    choices.includes(text) ? text : refuse(`must be one of ${choices.join(', ')}, not "${text}"`);
}
