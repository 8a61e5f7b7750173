import type { Warning } from '@logvol/core';

/** What a column holds. Prices are turned into returns; returns and levels are used as they are. */
export type SeriesKind = 'prices' | 'returns' | 'levels';

/** How prices become returns: 100 Δln P, 100 ΔP/P, ΔP or 100 Δasinh P. */
export type Transform = 'log' | 'simple' | 'diff' | 'asinh';

export type Period = 'day' | 'week' | 'month';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export type DecimalMark = '.' | ',';

/** A column's name, or its number from 1, counting every column. */
export type ColumnKey = string | number;

/** Something that the reader decided, and how to decide otherwise. */
export interface Choice {
  readonly what: string;
  readonly value: string;
  readonly reason: string;
  /** The option that overrides it, in camelCase. */
  readonly option: string;
}

/** Overrides of what is otherwise found from the file itself. */
export interface FormatOptions {
  /** One character, or `tab`, `space` (runs of blanks) or `none`. */
  readonly separator?: string;
  /** A WHATWG label, such as `utf-8`, `utf-16le` or `windows-1252`. */
  readonly encoding?: string;
  /** The line that holds the column names, from 1; 0 or `false` if there is none. */
  readonly header?: number | false;
  /** A workbook's sheet, or the path of a table within JSON, by name or by number from 1. */
  readonly sheet?: string | number;
}

export interface ReadOptions extends FormatOptions {
  /** The file's name, for messages. */
  readonly name?: string;
  /** Called now and then during a long read; `done` runs up to `total`. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
  readonly signal?: AbortSignal;
}

export interface SeriesOptions extends FormatOptions {
  /** By default the adjusted close, else the close or price, else the only numeric column. Several may be `A,B` or `all`. */
  readonly column?: ColumnKey | readonly ColumnKey[];
  /** Keeps the rows on which each named column has the given text. */
  readonly where?: Readonly<Record<string, string>>;
  readonly as?: SeriesKind;
  readonly returns?: Transform;
  /** Keeps the last price or level of each day, week (Monday to Sunday) or month. */
  readonly every?: Period;
  /** The first date to keep: `2020`, `2020-03`, `2020-03-16` or `2020-03-16T09:30`. */
  readonly from?: string;
  /** The last date to keep, in the same forms; all of that year, month or day is kept. */
  readonly to?: string;
  /** Regressor columns, by name or number. */
  readonly x?: readonly string[];
  /** Realised measures, which join `x`: `range`, made from the series' High and Low, or a column of variances. */
  readonly measures?: readonly string[];
  /** The same, but taken only if the file has them for at least half of the observations. */
  readonly optionalMeasures?: readonly string[];
  /** The column of the dates, or `none` to take the rows in the file's order. */
  readonly time?: ColumnKey;
  /** Puts times of day on the clocks of a zone, such as `Europe/Copenhagen`. By default they follow any local time beside UTC. */
  readonly zone?: string;
  /** ISO days, as from `readHolidays` or `loadHolidays`. They go with the series to its fit. */
  readonly holidays?: readonly string[];
  readonly dateOrder?: DateOrder;
  readonly decimal?: DecimalMark;
}

/** A file's cells as text, without its titles and footers. One table serves any number of selections. */
export interface Table {
  readonly name: string;
  readonly columns: readonly string[];
  /** The rows above the data, nearest first. A column is also found by its name in any of them. */
  readonly headerRows?: readonly (readonly string[])[];
  /** The number of data rows. */
  readonly rows: number;
  /** What was decided about the file's format. */
  readonly choices: readonly Choice[];
  /** Doubts about the file as a whole, such as a last row that was left out. */
  readonly warnings: readonly Warning[];
  /** What `line` counts: a text's lines, a sheet's rows, or JSON records that share a line. */
  readonly unit: 'line' | 'row' | 'record';
  /** The decimal mark that the format suggests, for columns whose cells do not show it. */
  readonly usualDecimal: DecimalMark | null;
  /** The text of a cell, without quotes or outer blanks. Rows and columns count from 0. */
  cell(row: number, column: number): string;
  /** The line of the file on which a row starts, from 1. */
  line(row: number): number;
}

export interface Series {
  readonly name: string;
  /** NaN where missing. */
  readonly returns: Float64Array;
  /** The price on each return's row; null unless the column holds prices. */
  readonly prices: Float64Array | null;
}

/** One or more series on common rows, oldest first. */
export interface SeriesSet {
  readonly file: string;
  readonly kind: SeriesKind;
  readonly series: readonly Series[];
  /** One ISO date for each return, with the time and offset if the file has them. */
  readonly dates: string[] | null;
  /** The zone of the dates, if it was given or their offsets tell it. */
  readonly zone?: string;
  readonly holidays?: readonly string[];
  /** The regressors on the returns' rows, keyed by the text that asked for them. NaN where missing. */
  readonly x: Record<string, Float64Array>;
  readonly transform: Transform | null;
  /** The keys of `x` that hold realised measures. Among several series a key names its own, as in `range[DAX]`. */
  readonly measures?: readonly string[];
  /** The filter that chose the rows, if there was one. */
  readonly where?: SeriesOptions['where'];
  readonly choices: Choice[];
  readonly warnings: Warning[];
}

/** Prices of each period, oldest first; NaN where missing. */
export interface Bars {
  readonly high: ArrayLike<number>;
  readonly low: ArrayLike<number>;
  readonly close: ArrayLike<number>;
  /** Give it if the returns come from it. High and Low are then multiplied by it over the close. */
  readonly adjustedClose?: ArrayLike<number>;
}

export interface Observation {
  readonly date: string | null;
  readonly value: number;
}

/** How a file was understood. The figures are those of the column's own values, before any transform. */
export interface Inspection {
  readonly file: string;
  readonly column: string;
  readonly kind: SeriesKind;
  /** The number of values present. */
  readonly observations: number;
  readonly missing: number;
  readonly mean: number;
  readonly first: Observation;
  readonly last: Observation;
  readonly columns: readonly string[];
  readonly choices: Choice[];
  readonly warnings: Warning[];
}

export interface CsvColumn {
  readonly name: string;
  readonly values: ArrayLike<number> | readonly string[];
}

/** A file's bytes or text, with the name by which messages call it. Less its extension, that may name its series. */
export interface NamedFile {
  readonly name: string;
  readonly content: Uint8Array | string;
}

/** Any number of files. They are read in turn, so a generator need hold only one at a time. */
export type Files = Iterable<NamedFile> | AsyncIterable<NamedFile>;
