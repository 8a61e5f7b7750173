import { LogvolError } from '@logvol/core';
import {
  formatScore,
  jobData,
  readTable,
  selectSeries,
  type ScoreResult,
  type SeriesOptions,
  type SeriesSet,
  type Table,
} from '@logvol/toolkit';
import type { Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { seriesOptions } from '../flags/data';
import { readInput } from '../input/read-input';
import { analyse, type Input } from './analyse';

const ROLES = ['var', 'es', 'variance'];

const columnsOf = (flags: Flags, role: string): string[] =>
  [(flags[role] ?? []) as string | string[]].flat().filter((name) => role !== 'es' || name !== 'none');

/** A column given by its number goes by its name from here on, if that name is its alone. */
function nameOf({ columns }: Table, key: string): string {
  const name = /^\d+$/.test(key) && !columns.includes(key) ? columns[Number(key) - 1] : undefined;
  return name && name !== 'none' && columns.indexOf(name) === columns.lastIndexOf(name) ? name : key;
}

/** The reader takes forecasts as regressors, so its complaint about one is put to the flag that named it. */
function selectForecasts(table: Table, options: SeriesOptions, flags: Flags, roles = ROLES): SeriesSet {
  try {
    return selectSeries(table, { ...options, x: roles.flatMap((role) => columnsOf(flags, role)) });
  } catch (error) {
    if (!(error instanceof LogvolError) || error.option !== 'x') throw error;
    // With the last role left out, either an earlier one is at fault, or it was the last.
    if (roles.length > 1)
      selectForecasts(table, { ...options, column: options.column ?? 'all' }, flags, roles.slice(0, -1));
    const option = roles[roles.length - 1];
    const parts = error.parts?.map((part) =>
      typeof part === 'object' && 'option' in part && part.option === 'x' ? { option } : part,
    );
    throw new LogvolError(error.code, { message: error.message, parts }, { option });
  }
}

async function read(flags: Flags, file: string): Promise<Input> {
  const { name, content } = await readInput(file);
  const options = seriesOptions(flags);
  const table = await readTable(content, { name, ...options });
  if (ROLES.every((role) => flags[role] === undefined)) {
    const message = `There are no forecasts to score. Give --var or --variance one of the columns of ${name}, which "logvol inspect" lists.`;
    throw new LogvolError('invalid-option', message, { option: 'var' });
  }
  // Outcomes are never guessed to be prices: their returns would not be in the unit of the forecasts.
  const isToldKind = options.as !== undefined || options.returns !== undefined;
  const byName = (given: unknown): unknown =>
    typeof given === 'string' ? nameOf(table, given) : (given as string[] | undefined)?.map(byName);
  const forecasts = Object.fromEntries(ROLES.map((role) => [role, byName(flags[role])]));
  const set = selectForecasts(table, isToldKind ? options : { ...options, as: 'returns' }, forecasts);
  const choices = set.choices
    .filter(({ option }) => isToldKind || option !== 'as')
    .map((choice) => ({ ...choice, reason: choice.reason.replace('regressors', 'forecasts') }));
  return { job: { ...forecasts, data: jobData({ ...set, choices }) } };
}

export const score = (flags: Flags, [file]: readonly string[]): Promise<ExitCode> =>
  analyse<ScoreResult>(flags, [file], {
    command: 'score',
    read: () => read(flags, file),
    format: formatScore,
  });
