import type { OptionDescriptors } from '@logvol/core';
import type { SeriesOptions } from '@logvol/toolkit';
import { catalogue, isCountry } from '@logvol/toolkit/internal';
import type { ModelChoice, Request, Task } from '../worker/types';

/** What is needed to repeat a result away from the page. */
export interface Recipe {
  /** A file's name, or `example:NAME`. */
  readonly file: string;
  readonly read: SeriesOptions;
  /** The job without its data. */
  readonly job: object;
  /** The file of a saved model whose estimates are used, and its specification. */
  readonly saved?: { readonly name: string; readonly choice: ModelChoice };
  /** The file of future exogenous regressors. */
  readonly future?: string;
  /** A country, or a file of dates. */
  readonly holidays?: string;
  /** The price files of a book. `file` then holds its positions. */
  readonly prices?: readonly string[];
}

/** The code needs data even where the page has a saved model alone. */
export const ITS_DATA = 'its-data.csv';

export function recipeOf({ source, read, held, future, holidays, book }: Request, job: Task): Recipe {
  return {
    file: source.name === held?.saved?.name ? ITS_DATA : source.name,
    read,
    job,
    ...(held?.saved && job.model === undefined && { saved: { name: held.saved.name, choice: held.choice } }),
    ...(holidays && { holidays: isCountry(holidays) ? holidays : 'holidays.csv' }),
    ...(book && { prices: book.files.map(({ name }) => name) }),
    ...(future !== undefined && { future: 'future.csv' }),
  };
}

export type Fields = Readonly<Record<string, unknown>>;

/** These ask for more output, and change no number. */
const outputs = ['view', 'table', 'save'];

export function workOf({ job }: Recipe): Fields & { readonly command: string } {
  const fields = Object.entries(job).filter(([key]) => !outputs.includes(key));
  return Object.fromEntries(fields) as Fields & { command: string };
}

export function modelOptionsOf(model: unknown = catalogue.defaultModel): OptionDescriptors {
  return catalogue.models.find(({ id }) => id === model)?.options ?? {};
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The entries that say something: not `undefined`, and not an object with nothing in it. */
export function givenEntries(fields: object): [string, unknown][] {
  return Object.entries(fields).filter(
    ([, value]) => value !== undefined && !(isFields(value) && givenEntries(value).length === 0),
  );
}
