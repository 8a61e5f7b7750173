import type { Message } from '@logvol/core';
import type { Choice, Job, SeriesKind, SeriesOptions, Transform, View, Warning } from '@logvol/toolkit';

export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** A file or pasted text, or without `content` the bundled example whose `name` is `example:NAME`. */
export interface Source {
  readonly id: string;
  readonly name: string;
  readonly content?: Blob;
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
}

/** An error as plain data. One without a `code` is a fault of logvol or of the browser. */
export interface Problem extends Message {
  readonly code?: string;
  readonly option?: string;
}

/** How far a file was understood. */
export interface Reading {
  readonly columns: readonly string[];
  readonly rows: number;
  /** The first rows, as text. */
  readonly preview: readonly (readonly string[])[];
  readonly choices: readonly Choice[];
  readonly warnings: readonly Warning[];
  readonly series?: {
    readonly names: readonly string[];
    readonly kind: SeriesKind;
    readonly transform: Transform | null;
    readonly length: number;
    readonly span: readonly [first: string, last: string] | null;
  };
}

export type FileKind = 'table' | 'saved';

export type Outcome<Value> = { readonly value: Value } | { readonly problem: Problem };

/** What the worker tells the page while it works. */
export type Notice = { readonly progress: Progress } | { readonly reading: Reading };

export interface Watch {
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress) => void;
  readonly onReading: (reading: Reading) => void;
}

export interface Operations {
  job(job: Job, watch: Watch): Promise<unknown>;
  view(request: Request, watch: Watch): Promise<View | null>;
  file(request: Request & { readonly job: Task; readonly kind: FileKind }, watch: Watch): Promise<Blob>;
}
