import { LogvolError } from '@logvol/core';
import { bySurface, named, say } from '@logvol/core/internal/options';
import type { ReadOptions } from '../types';

export function unsupported(file: string, format: string): LogvolError {
  return new LogvolError('unreadable-file', `${file} is ${format}. Save its table as CSV or .xlsx.`);
}

export function refuseOptions(
  file: string,
  format: string,
  options: ReadOptions,
  names: (keyof ReadOptions)[],
): void {
  const option = names.find((name) => options[name] !== undefined);
  if (!option) return;
  const message = say`${named(option)} does not apply to ${file}, which is ${format}. Leave it out.`;
  throw new LogvolError('invalid-option', message, { option });
}

/** A saved model is JSON with lists of numbers, which would pass for a series. */
export function refuseSavedModel(input: Uint8Array | string, file: string): void {
  const head = (length: number): string =>
    typeof input === 'string' ? input.slice(0, length) : new TextDecoder().decode(input.subarray(0, length));
  if (!head(16).includes('{')) return;
  if (!/"format"\s*:\s*"logvol"\s*,\s*"formatVersion"/.test(head(1_000_000).replaceAll('\0', ''))) return;
  const fix = bySurface({
    library: 'Open it with readSaved.',
    command: say`Give it to ${named('load')}, and the data as the file.`,
    page: 'Choose a file of data.',
  });
  const message = say`${file} is a saved model, not a file of prices or returns. ${fix}`;
  throw new LogvolError('unreadable-file', message);
}
