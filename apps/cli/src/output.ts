import { LogvolError, type Warning } from '@logvol/core';
import { commandSurface, wordedThroughout } from '@logvol/core/internal/options';
import { formatCsv, type CsvColumn, type JobTable, type View } from '@logvol/toolkit';
import { csvColumns, formatJson, formatWarnings, printable } from '@logvol/toolkit/internal';
import type { Flags } from './command';
import { explainFileError } from './system/explain-file-error';
import { isSameFile, isSameOutput } from './system/is-same-file';
import { print, printChunks, tell } from './system/streams';
import { writeAtomically } from './system/write-atomically';

/** Where a command's result goes. */
export interface Output {
  readonly json: boolean;
  /** The path for the table of rows; `-` is standard output. */
  readonly table: string | undefined;
  /** The path for the saved model. */
  readonly save?: string;
  /** The path for the HTML report. */
  readonly report?: string;
}

/** The output that the flags ask for, checked before any work is done. */
export function planOutput(flags: Flags, inputs: readonly string[]): Output {
  const json = flags.json === true;
  const paths = flags as Readonly<Record<string, string | undefined>>;
  const outputs = ['output', 'save', 'report'].filter((option) => paths[option] !== undefined);
  if (flags.table !== undefined && (json || paths.output === '-')) {
    const message = `--table and ${json ? '--json' : '--output -'} both ask for standard output. Leave one out.`;
    throw new LogvolError('invalid-option', message, { option: 'table' });
  }
  for (const option of outputs) {
    const path = paths[option] ?? '';
    const refuse = (message: string): never => {
      throw new LogvolError('invalid-option', message, { option });
    };
    // A saved model may be carried on in place, which loses nothing.
    const read = [
      ...inputs,
      paths.future,
      paths.positions,
      paths.holidays,
      option === 'save' ? undefined : paths.load,
    ];
    const twin = outputs.find((other) => other !== option && isSameOutput(paths[other] ?? '', path));
    if (path === '-' && option !== 'output') refuse(`--${option} needs the name of a file.`);
    if (path === '-' && json)
      refuse('--json and --output - both ask for standard output. Give --output a file.');
    if (twin) refuse(`--${option} and --${twin} both name "${path}". Give each a file of its own.`);
    if (path !== '-' && read.some((input) => input !== undefined && isSameFile(input, path))) {
      refuse(`--${option} "${path}" would replace the input file. Give it another name.`);
    }
  }
  return { json, table: paths.output, save: paths.save, report: paths.report };
}

interface Shown<Result> {
  readonly result: Result;
  /** Is given the result with its messages in the command's words. */
  readonly text: (result: Result) => string;
  readonly columns: () => readonly CsvColumn[];
  readonly saved?: object;
  readonly view?: View;
}

/** Writes the files first, so that a failure to do so is all that standard output holds. */
export async function show<Result extends { readonly warnings: readonly Warning[] }>(
  output: Output,
  shown: Shown<Result>,
): Promise<void> {
  const { text, columns, saved } = shown;
  const { result, view } = wordedThroughout({ result: shown.result, view: shown.view }, commandSurface);
  if (output.report !== undefined && view !== undefined) {
    const { reportPage } = await import('./report-page');
    writeFile('report', output.report, [await reportPage(view)], 'the report');
  }
  if (output.save !== undefined) writeFile('save', output.save, [JSON.stringify(saved), '\n'], 'the model');
  if (output.table === '-') await printChunks(formatCsv(columns()));
  else {
    if (output.table !== undefined) writeTable(output.table, columns());
    print(output.json ? formatJson(result) : text(result));
  }
  tell(formatWarnings(result.warnings));
}

function writeTable(path: string, columns: readonly CsvColumn[]): void {
  writeFile('output', path, formatCsv(columns), `${columns[0].values.length} rows`);
}

function writeFile(option: string, path: string, chunks: Iterable<string>, what: string): void {
  try {
    writeAtomically(path, chunks);
  } catch (error) {
    throw new LogvolError('unwritable-file', `Cannot write "${path}": ${explainFileError(error)}.`, {
      option,
    });
  }
  tell(`Wrote ${what} to ${printable(path)}\n`);
}

/** Shows a result that is a table. Its rows go to one place: the file if there is one, and else standard output, as JSON or CSV. */
export function showTable(
  { json, table: path }: Output,
  summary: { readonly warnings: readonly Warning[] },
  table: JobTable,
): Promise<void> {
  const result = path === undefined ? { ...summary, table } : summary;
  return show(
    { json, table: path ?? (json ? undefined : '-') },
    { result, text: () => '', columns: () => csvColumns(table) },
  );
}
