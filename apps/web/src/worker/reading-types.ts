import type { Choice, SeriesKind, Transform, Warning } from '@logvol/toolkit';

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

/** A file or pasted text, as the user brought it. */
export type Given = Required<Omit<Source, 'id'>>;

/** How far a file was understood. */
export interface Reading {
  readonly columns: readonly string[];
  readonly rows: number;
  /** The first rows, as text. */
  readonly preview: readonly (readonly string[])[];
  readonly choices: readonly Choice[];
  readonly warnings: readonly Warning[];
  /** The values in the column that is filtered on, unless they are too many to list. */
  readonly filterValues?: readonly string[];
  readonly series?: {
    readonly names: readonly string[];
    readonly kind: SeriesKind;
    readonly transform: Transform | null;
    readonly length: number;
    readonly span: readonly [first: string, last: string] | null;
  };
}

export interface Watch {
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress) => void;
  readonly onReading: (reading: Reading) => void;
}
