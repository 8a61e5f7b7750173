/** Keeps a slip such as `1-1000000000` from filling the memory. */
const LONGEST_RANGE = 10_000;

function refuse(needed: string, text: string): never {
  throw new RangeError(`needs ${needed}, not "${text}".`);
}

export function number(text: string): number {
  const isDecimal = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text);
  return isDecimal ? Number(text) : refuse('a number, with a point for decimals', text);
}

export function whole(text: string): number {
  return /^\d{1,15}$/.test(text) ? Number(text) : refuse('a whole number from 0 up', text);
}

export function list(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter((item) => item !== '');
}

export function numbers(text: string): number[] {
  return list(text).map(number);
}

/** `1-3,7` is 1, 2, 3 and 7. */
export function lags(text: string): number[] {
  return list(text).flatMap((item) => {
    const [, from, to = from] = /^(\d+)(?:\s*[-–]\s*(\d+))?$/.exec(item) ?? [];
    const length = Number(to) - Number(from) + 1;
    if (!(length >= 1)) refuse('whole numbers or rising ranges, such as 1-3,7', item);
    if (length > LONGEST_RANGE) refuse('a shorter range', item);
    return Array.from({ length }, (_, i) => Number(from) + i);
  });
}

/** `omega=0,beta1=0.9` */
export function namedNumbers(text: string): Record<string, number> {
  const entries = list(text).map((item) => {
    const [, name, value] = /^(.+?)\s*=\s*(.+)$/.exec(item) ?? refuse('NAME=VALUE, such as beta1=0.9', item);
    return [name, number(value)] as const;
  });
  if (new Map(entries).size < entries.length) refuse('each name once', text);
  return Object.fromEntries(entries);
}
