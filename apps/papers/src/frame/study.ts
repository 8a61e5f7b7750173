import type { SeriesOptions, SeriesSet } from '@logvol/toolkit';

/** The files that studies read. `danish` has the columns date, base, peak and offPeak. */
export type DataName = 'ecb' | 'sp500' | 'nasdaq' | 'oil' | 'danish';

/** One number of ours, beside the paper's. */
export interface Figure {
  readonly label: string;
  /** As printed, since its last digit gives the rounding. `null` if the paper has no such figure. */
  readonly paper: string | null;
  readonly ours: number | null;
  /** For a Monte Carlo figure, the standard error of the difference between the two. */
  readonly standardError?: number;
  /** The cause, if this figure is known not to agree. It is shown only where it does not. Where a search for it failed, it says "not found". */
  readonly cause?: string;
  /** The paper's figure comes from other data, so it is shown and not judged. */
  readonly otherData?: boolean;
}

export interface Table {
  readonly title: string;
  readonly figures: readonly Figure[];
}

export interface Chart {
  readonly title: string;
  /** The labels of the axes. */
  readonly x: string;
  readonly y: string;
  readonly logY?: boolean;
  readonly series: readonly {
    readonly name: string;
    /** Numbers, or ISO dates. */
    readonly x: ArrayLike<number> | readonly string[];
    readonly y: ArrayLike<number>;
    /** A line by default. */
    readonly mark?: 'line' | 'dots';
  }[];
}

export interface Findings {
  readonly tables: readonly Table[];
  readonly charts?: readonly Chart[];
  /** What a reader should know, such as which data stand in for the paper's. */
  readonly notes?: readonly string[];
}

/** What the replications of one design gave. */
export interface Runs {
  /** One list for each number that a trial answers, over the replications that succeeded. */
  readonly columns: readonly (readonly number[])[];
  readonly failed: number;
}

export interface Bench<Design> {
  readonly quick: boolean;
  /**
   * Runs the study's trial on each design, `count` times, or a fiftieth as often (20 times at least) in a quick run.
   * A replication's seed follows from the design's place in the list and its own number, whatever the threads.
   */
  replicate(designs: readonly Design[], count: number): Promise<Runs[]>;
  read(data: DataName, options?: SeriesOptions): Promise<SeriesSet>;
}

export interface Study<Design = unknown> {
  /** Its name on the command line, such as `sge-table-1`. */
  readonly id: string;
  readonly title: string;
  /** The files that it reads. Without them it is skipped. */
  readonly data?: readonly DataName[];
  /** One replication of a design, which is plain JSON. `null`, or a refusal by logvol, counts as a failure. */
  trial?(design: Design, seed: number): number[] | null;
  run(bench: Bench<Design>): Findings | Promise<Findings>;
}

export interface Paper {
  /** The start of its studies' ids. */
  readonly id: string;
  readonly citation: string;
  readonly studies: readonly Study[];
}
