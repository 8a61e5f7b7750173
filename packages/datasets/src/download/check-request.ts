import { LogvolError } from '@logvol/core';
import { check, named, readOptions, say, type Check, type Words } from '@logvol/core/internal/options';
import type { DownloadOptions } from './types';

export function refuse(option: string, reason: Words): never {
  throw new LogvolError('invalid-option', say`${named(option)} ${reason}.`, { option });
}

const number = (wanted: string, holds: (value: number) => boolean): Check<number> =>
  check.rule(wanted, (value) => typeof value === 'number' && holds(value));

/** A year may be a number. */
const day = check.rule(
  'a date as text, such as "2020-03-16"',
  (value) => typeof value === 'string' || Number.isInteger(value),
);

const common = {
  from: day,
  to: day,
  baseUrl: check.rule('an address', (value) => typeof value === 'string' || value instanceof URL),
  timeout: number('above 0 and at most 3600 s', (value) => value > 0 && value <= 3600),
  retries: number(
    'a whole number from 0 to 10',
    (value) => Number.isInteger(value) && value >= 0 && value <= 10,
  ),
  maxWait: number('from 0 to 86400 s', (value) => value >= 0 && value <= 86_400),
  maxBytes: number('above 0', (value) => value > 0),
  onRetry: check.rule('a function', (value) => typeof value === 'function'),
  signal: check.objectWith('an AbortSignal', 'throwIfAborted', 'addEventListener'),
};

/** Refuses an option that is unknown or of the wrong type. `own` has those of one publisher. */
export function checkOptions(owner: string, options: object, own: Record<string, Check<unknown>>): void {
  readOptions(owner, options, { ...own, ...common });
}

/** The codes in upper case, each once. */
export function codesOf(asked: unknown, option: string, form: RegExp, example: string): string[] {
  const text = check.rule<string>(`codes such as ${example}`, (value) => typeof value === 'string');
  const codes = [asked ?? []].flat().map((code) => text(code, option).trim().toUpperCase());
  if (codes.length === 0) refuse(option, say`is needed, as in ${named(option, example)}`);
  const odd = codes.find((code) => !form.test(code));
  if (odd !== undefined) refuse(option, `takes codes such as ${example}, not ${JSON.stringify(odd)}`);
  return [...new Set(codes)];
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
}

/** The first day of the year, month or day for `from`, and its last for `to`. */
function dayOf(text: string | undefined, option: 'from' | 'to'): string | undefined {
  if (text === undefined) return undefined;
  const [, year, month, day] = /^([12]\d{3})(?:-(\d\d)(?:-(\d\d))?)?$/.exec(text) ?? [];
  const first = `${year}-${month ?? '01'}-${day ?? '01'}`;
  if (!year || Number.isNaN(Date.parse(first)) || addDays(first, 0) !== first)
    refuse(option, `${JSON.stringify(text)} is not a date. Write it as 2020-03-16, 2020-03 or 2020`);
  if (option === 'from' || day) return first;
  return new Date(Date.UTC(Number(year), Number(month ?? 12), 0)).toISOString().slice(0, 10);
}

/** The first and the last day asked for. */
export function daysOf(options: DownloadOptions): { from?: string; to?: string } {
  const [from, to] = [dayOf(options.from, 'from'), dayOf(options.to, 'to')];
  if (from && to && from > to) refuse('from', say`${from} is after ${named('to', to)}. Swap them`);
  return { from, to };
}

/** A path under the base address, with its query encoded. */
export function addressOf(base: string, path: string, query: Record<string, string | undefined>): URL {
  const url = URL.canParse(base) ? new URL(base) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username || url.password)
    return refuse('baseUrl', 'needs an http or https address without a query or a password');
  url.pathname = url.pathname.replace(/\/$/, '') + path;
  for (const [name, value] of Object.entries(query))
    if (value !== undefined) url.searchParams.set(name, value);
  return url;
}
