import type { Warning } from '@logvol/core';
import { runJob, type Job, type JobTable, type TableOptions, type View } from '@logvol/toolkit';
import { csvColumns, typesetResult } from '@logvol/toolkit/internal';
import { pick, type Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { severalOptions, taskOptions, type TaskName } from '../flags/task';
import { planOutput, show } from '../output';
import { offer } from '../plugins';
import { showProgress, showWork } from '../system/show-progress';

/** What a command has read for its job. */
export interface Input {
  /** The data and the model, and any option that is not as it was typed. */
  readonly job: object;
  /** Of several series, in the order of --column. */
  readonly names?: readonly string[];
  /** Of files that the job does not see. */
  readonly warnings?: readonly Warning[];
}

interface Made {
  readonly warnings: readonly Warning[];
  readonly table?: JobTable;
  readonly view?: View;
  readonly saved?: object;
}

/** What sets one command apart. */
export interface Steps<Result> {
  readonly command: TaskName;
  read(): Promise<Input>;
  /** `runJob`, unless the job is shared among threads. */
  run?(
    job: Job,
    options: { threads?: number; onProgress?: ReturnType<typeof showProgress> },
  ): Promise<unknown>;
  /** What a terminal shows beside the progress of a long job. */
  readonly doing?: string;
  format(result: Result, options: { warnings: false }): string;
  converged?(result: Result): boolean;
}

/** Reads, runs the job and shows its result, for one series or several. */
export async function analyse<Result>(
  flags: Flags,
  files: readonly string[],
  steps: Steps<Result>,
): Promise<ExitCode> {
  const { command, doing } = steps;
  const output = planOutput(flags, files);
  const { names, warnings = [], ...input } = await steps.read();
  const job = {
    command: names ? `${command}-multivariate` : command,
    ...pick(flags, taskOptions(command), names ? severalOptions(command) : {}),
    ...input.job,
    ...(output.table !== undefined && { table: true }),
    ...(output.report !== undefined && { view: true }),
    ...(output.save !== undefined && { save: true }),
  } as Job;
  const onProgress = doing && process.stderr.isTTY ? showProgress(doing) : undefined;
  const threads = flags.threads as number | undefined;
  const work = process.stderr.isTTY ? showWork() : undefined;
  const running = steps.run
    ? steps.run(job, { threads, onProgress })
    : runJob(job, { models: offer.models, onProgress, onWork: work?.onWork });
  const { table = {}, view, saved, ...made } = (await running.finally(() => work?.end())) as Made;
  const result = { ...made, warnings: [...made.warnings, ...warnings] };
  const format = flags.table as TableOptions['format'];
  const typeset = format && (await typesetResult(job, result, format, { models: offer.models }));

  await show(output, {
    result,
    text: (worded) => typeset ?? steps.format(worded as Result, { warnings: false }),
    columns: () => csvColumns(table),
    view: view && { ...view, warnings: [...view.warnings, ...warnings] },
    saved,
  });
  return steps.converged?.(result as Result) === false ? exitCode.notConverged : exitCode.success;
}
