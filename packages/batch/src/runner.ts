import type { ErrorCode, Message, Several } from '@logvol/core';
import type { Job, JobResults } from '@logvol/toolkit';

/** A job's result, or why it has none. The code `internal` is a fault of ours. */
export type Outcome<J extends Job = Job> =
  | { readonly result: JobResults[J['command']] }
  | {
      readonly error: {
        readonly code: ErrorCode | 'internal';
        readonly message: string;
        readonly parts?: Message['parts'];
      };
    };

/** The version of each model that the sender of a job has from plug-ins, by id. It names no code. */
export type ModelVersions = Readonly<Record<string, number>>;

/** A place where jobs run: threads, or a queue. A job's outcome is the same on each. */
export interface Runner {
  /** How many jobs to have under way at once, so that no thread or worker waits. */
  readonly width: number;
  /** A job that fails has an outcome too. This rejects only if the runner itself fails, or is closed. */
  run<J extends Job>(job: J): Promise<Outcome<J>>;
  /** The same with just these models of plug-ins. A job that needs one which the runner lacks fails with `missing-plugin`. */
  run<J extends Job>(job: J, expected?: ModelVersions): Promise<Outcome<J>>;
  /** Gives up the jobs that are left, and lets the process end. */
  close(): Promise<void>;
}

export interface ThreadOptions {
  /** One for each core by default. */
  readonly threads?: number;
  /** Files or installed packages with models of your own, as found from the working folder. Each thread loads them. */
  readonly plugins?: Several<string>;
}
