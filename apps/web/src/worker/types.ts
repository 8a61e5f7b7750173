import type { Message } from '@logvol/core';
import type { Job, SavedFit, SeriesOptions, View } from '@logvol/toolkit';
import type { BookInput, BookOperations, Light } from '../portfolio/types';
import type { Given, Progress, Reading, Source, Watch } from './reading-types';

export type { Given, Progress, Reading, Source, Watch };

/** The keys of a job that say what its model is. */
export interface ModelChoice {
  readonly model: string;
  readonly options?: Readonly<Record<string, unknown>>;
  readonly margins?: Readonly<Record<string, ModelChoice>>;
  readonly drop?: Readonly<Record<string, readonly string[]>>;
  readonly [ofSystem: string]: unknown;
}

/** A model that was selected, compared or loaded. */
export interface FoundModel {
  readonly choice: ModelChoice;
  readonly label: string;
  /** Where it comes from, such as `Selected for peak`. */
  readonly origin: string;
  /** The series of a system. */
  readonly names?: readonly string[];
  readonly saved?: {
    readonly name: string;
    readonly text: string;
    readonly series: SavedFit['series'];
  } & Pick<SavedFit['state'], 'zone' | 'holidays'>;
}

/** A job without its data, which the worker holds. */
export interface Task {
  readonly command: Job['command'];
  readonly model?: string;
  readonly options?: Readonly<Record<string, unknown>>;
  readonly [field: string]: unknown;
}

export interface Request {
  readonly source: Source;
  readonly read: SeriesOptions;
  /** Without one, the file is only read. */
  readonly job?: Task;
  /** Where the job's model is from. If that is a saved file and the job names no model, it takes the saved estimates. */
  readonly held?: FoundModel;
  /** A table of future exogenous regressors, as text. */
  readonly future?: string;
  /** A country, or dates as text. */
  readonly holidays?: string;
  /** Positions and price files, in place of the source's series. */
  readonly book?: BookInput;
  /** The pairs whose correlations are charted. */
  readonly pairs?: readonly (readonly [string, string])[];
}

export interface Answer {
  readonly view: View;
  readonly series: Reading['series'];
  /** What a search selected, or a comparison ranked. */
  readonly models?: readonly FoundModel[];
  /** Those of a book's backtest. */
  readonly lights?: readonly Light[];
  /** Those of a test. */
  readonly tables?: Readonly<Record<'LaTeX' | 'Markdown', string>>;
}

/** An error as plain data. One without a `code` is a fault of logvol or of the browser. */
export interface Problem extends Message {
  readonly code?: string;
  readonly option?: string;
}

export type FileKind = 'table' | 'saved';

export type Outcome<Value> = { readonly value: Value } | { readonly problem: Problem };

/** What the worker tells the page while it works. */
export type Notice = { readonly progress: Progress } | { readonly reading: Reading };

export interface Operations extends BookOperations {
  job(job: Job, watch: Watch): Promise<unknown>;
  view(request: Request, watch: Watch): Promise<Answer | null>;
  load(file: { readonly name: string; readonly text: string }, watch: Watch): Promise<FoundModel>;
  hasColumns(
    asked: { readonly source: Source; readonly names: readonly string[] },
    watch: Watch,
  ): Promise<boolean>;
  file(request: Request & { readonly job: Task; readonly kind: FileKind }, watch: Watch): Promise<Blob>;
}
