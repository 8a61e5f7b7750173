import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { cellType } from '../cells/cell-type';
import { isNumber } from '../cells/parse-number';
import { quote } from '../phrases';
import { spread } from '../spread';
import type { Choice } from '../types';
import { blanks, noSeparator, splitCells } from './split-cells';

const names = new Map([
  ['\t', 'tab'],
  [';', 'semicolon'],
  ['|', 'pipe'],
  [',', 'comma'],
  [noSeparator, 'none'],
  [blanks, 'space'],
]);

/** Whole lines from all over the text. */
function sampleLines(text: string): string[] {
  const starts = new Set(spread(text.length, 16).map((at) => text.lastIndexOf('\n', at - 1) + 1));
  return [...starts].map((start) => {
    const piece = text.slice(start, start + 2000);
    const end = piece.indexOf('\n');
    return (end < 0 ? piece : piece.slice(0, end)).trim();
  });
}

/** The number of characters that a separator leaves in cells that are neither numbers nor dates. */
function unexplained(lines: readonly string[], separator: string): number {
  let count = 0;
  for (const line of lines) {
    const cells = splitCells(line, separator, 12);
    // Cutting a title into words explains nothing.
    const types = cells.map(cellType);
    const prose = separator === blanks && types.filter((type) => type === 'text').length > 0.6 * types.length;
    if (prose || !types.some((type) => type === 'number' || type === 'date')) count += line.length;
    else cells.forEach((cell, i) => (count += types[i] === 'text' ? cell.length : 0));
  }
  return count;
}

/** Whether lines such as `101,25` are one number each, and not a pair. */
function commasAreInNumbers(text: string, lines: readonly string[]): boolean {
  const numeric = lines.filter((line) => isNumber(line));
  if (numeric.length <= lines.length / 2) return false;
  const top = text
    .slice(0, 10_000)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const first = top.findIndex((line) => isNumber(line));
  if (first > 0) return splitCells(top[first - 1], ',', 2).length === 1;
  const keys = top.slice(0, 10).map((line) => Number(line.split(',')[0]));
  const counted = keys.length > 2 && keys.every((key, i) => key === keys[0] + i);
  return !counted && !numeric.every((line) => /^\d{8,},/.test(line));
}

/** Whether another mark cuts every line, and leaves each comma between digits inside a number. */
function commasAreInCells(lines: readonly string[]): boolean {
  const rows = lines.filter((line) => /\d,\d/.test(line));
  const fits = (line: string, mark: string): boolean =>
    line.includes(mark) && line.split(mark).every((cell) => !cell.includes(',') || isNumber(cell.trim()));
  return rows.length > 0 && ['\t', ';', '|'].some((mark) => rows.every((line) => fits(line, mark)));
}

/** Up to this length, a few long notes may be most of a text. */
const shortText = 5_000_000;

/** The sample, without the lines that lie within long quoted cells. */
function sampleRows(text: string): string[] {
  const sample = sampleLines(text);
  if (text.length > shortText || !text.includes('"')) return sample;
  if (sample.every((line) => /^[^"]*("[^"]*"[^"]*)+$/.test(line))) return sample;
  return sampleLines(text.replace(/(?:"[^"]*")+/g, (cell) => (cell.length > 500 ? '""' : cell)));
}

function detect(text: string): string {
  const sample = sampleRows(text);
  const lines = sample.filter((line) => /\d/.test(line));
  if (lines.length === 0) return [...names.keys()].find((mark) => sample[0]?.includes(mark)) ?? noSeparator;
  const present = (mark: string): boolean =>
    lines.filter((line) => line.includes(mark)).length >= lines.length / 3;
  const marks = ['\t', ';', '|', ','].filter(
    (mark) =>
      present(mark) && (mark !== ',' || !(commasAreInNumbers(text, lines) || commasAreInCells(lines))),
  );
  const candidates = [...marks, ...(present(' ') ? [noSeparator, blanks] : [])];
  if (candidates.length <= 1) return candidates[0] ?? noSeparator;
  const scores = candidates.map((mark) => unexplained(lines, mark));
  return candidates[scores.indexOf(Math.min(...scores))];
}

function separatorNamed(option: string): string {
  const mark = option === '\\t' ? '\t' : ([...names].find(([, name]) => name === option)?.[0] ?? option);
  if (mark.length === 1 && !/["\r\d]/.test(mark)) return mark;
  const message = say`${named('separator')} takes one character, or tab, space or none, not ${quote(option)}.`;
  throw new LogvolError('invalid-option', message, { option: 'separator' });
}

/** The separator: by the option, else a `sep=` line, else the one that cuts the rows into numbers and dates. */
export function findSeparator(
  text: string,
  option?: string,
): { separator: string; start: number; choice: Choice } {
  const declared = /^"?sep=(.)"?[,;\t ]*\r?\n/i.exec(text.slice(0, 200));
  const start = declared?.[0].length ?? 0;
  const [separator, reason] =
    option !== undefined
      ? [separatorNamed(option), 'as asked']
      : declared
        ? [declared[1], 'the first line declares it']
        : [detect(text), 'it fits the rows best'];
  const value = names.get(separator) ?? separator;
  return { separator, start, choice: { what: 'separator', value, reason, option: 'separator' } };
}
