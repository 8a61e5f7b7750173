import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { list, quote } from './phrases';
import type { Choice } from './types';

/** A sheet of a workbook, or a table within JSON. */
interface Part {
  readonly name: string;
  /** Its rows of numbers. */
  readonly size: number;
}

/** The part that `sheet` names, exactly, in any case or by its number from 1. */
export function namedPart<T extends { readonly name: string }>(
  parts: readonly T[],
  sheet: string | number,
  file: string,
): T {
  const text = String(sheet);
  const names = typeof sheet === 'number' ? [] : parts;
  const part =
    names.find(({ name }) => name === text) ??
    names.find(({ name }) => name.trim().toLowerCase() === text.trim().toLowerCase()) ??
    (/^[1-9]\d*$/.test(text) ? parts.at(Number(text) - 1) : undefined);
  if (part) return part;
  const message = say`${file} has no ${quote(text)}. Give ${named('sheet')} a name, or a number from 1, of:
    ${list(parts.map(({ name }) => name))}.`;
  throw new LogvolError('invalid-option', message, { option: 'sheet' });
}

/** The longest part. Among equals `rank` decides, and failing that the user must. */
export function longestPart<T extends Part>(
  parts: readonly T[],
  file: string,
  rank: (part: T) => number = () => 0,
): { part: T; reason: string } {
  const sorted = parts.filter(({ size }) => size > 0).sort((a, b) => b.size - a.size || rank(b) - rank(a));
  if (sorted.length === 0)
    throw new LogvolError(
      'unreadable-file',
      `${file} has no rows of numbers. Check that the export holds values.`,
    );
  const [part, ...others] = sorted;
  const equals = sorted.filter((other) => other.size === part.size && rank(other) === rank(part));
  if (equals.length > 1) {
    const message = say`${file} has ${equals.length} tables of the same length:
      ${list(equals.map(({ name }) => name))}. Choose one, as in ${named('sheet', part.name)}.`;
    throw new LogvolError('ambiguous-column', message, { option: 'sheet' });
  }
  const rest = list(
    others.map(({ name }) => name),
    5,
  );
  return {
    part,
    reason: rest ? `none has more rows of numbers; the others are ${rest}` : 'it alone holds numbers',
  };
}

export function partChoice(what: string, value: string, reason: string): Choice {
  return { what, value, reason, option: 'sheet' };
}
