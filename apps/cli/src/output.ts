import { LogvolError, type Warning } from '@logvol/core';
import {
  formatCsv,
  formatJson,
  formatWarnings,
  printable,
  type CsvColumn,
  type JobTable,
} from '@logvol/toolkit';
import type { Flags } from './command';
import { explainFileError } from './system/explain-file-error';
import { isSameFile } from './system/is-same-file';
import { print, printChunks, tell } from './system/streams';
import { writeAtomically } from './system/write-atomically';

/** Where a command's result goes. */
export interface Output {
  readonly json: boolean;
  /** The path for the table of rows; `-` is standard output. */
  readonly table: string | undefined;
}

/** The output that the flags ask for, checked before any work is done. */
export function planOutput(flags: Flags, inputs: readonly string[]): Output {
  const json = flags.json === true;
  const table = flags.output as string | undefined;
  const refuse = (message: string): never => {
    throw new LogvolError('invalid-option', message, { option: 'output' });
  };
  if (table === '-') {
    if (json) refuse('--json and --output - both ask for standard output. Give --output a file.');
  } else if (table !== undefined && inputs.some((input) => isSameFile(input, table))) {
    refuse(`--output "${table}" would replace the input file. Give it another name.`);
  }
  return { json, table };
}

export function columnsOf(table: JobTable): CsvColumn[] {
  return Object.entries(table).map(([name, cells]) => ({
    name,
    values:
      typeof cells[0] === 'string'
        ? (cells as string[])
        : (cells as (number | null)[]).map((cell) => cell ?? NaN),
  }));
}

interface Shown {
  readonly result: { readonly warnings: readonly Warning[] };
  readonly text: () => string;
  readonly columns: () => readonly CsvColumn[];
}

/** Writes the table first, so that a failure to do so is all that standard output holds. */
export async function show(output: Output, { result, text, columns }: Shown): Promise<void> {
  if (output.table === '-') await printChunks(formatCsv(columns()));
  else {
    if (output.table !== undefined) writeTable(output.table, columns());
    print(output.json ? formatJson(result) : text());
  }
  tell(formatWarnings(result.warnings));
}

function writeTable(path: string, columns: readonly CsvColumn[]): void {
  try {
    writeAtomically(path, formatCsv(columns));
  } catch (error) {
    const message = `Cannot write "${path}": ${explainFileError(error)}.`;
    throw new LogvolError('unwritable-file', message, { option: 'output' });
  }
  tell(`Wrote ${columns[0].values.length} rows to ${printable(path)}\n`);
}
