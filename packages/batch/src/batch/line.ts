import { commandSurface, wordedThroughout } from '@logvol/core/internal/options';
import { formatCsv } from '@logvol/toolkit';
import { printable } from '@logvol/toolkit/internal';
import type { Outcome } from '../runner';
import { figuresOf, type Cell } from './tasks';
import type { BatchJob, Place } from './read-jobs';
import type { BatchStatus, Plan } from './types';

export interface Line {
  readonly status: BatchStatus;
  readonly text: string;
}

const leading = ['job', 'status', 'file', 'series', 'column', 'model'];
const trailing = ['warnings', 'error', 'message'];

function statusOf(outcome: Outcome<BatchJob>): BatchStatus {
  if ('error' in outcome) return outcome.error.code === 'internal' ? 'fault' : 'failed';
  return 'converged' in outcome.result && !outcome.result.converged ? 'not-converged' : 'ok';
}

/** Control characters are escaped, so a record is always one line, which resuming relies on. */
function csvLine(cells: readonly Cell[]): string {
  const columns = cells.map((cell) => ({
    name: '',
    values: typeof cell === 'string' ? [printable(cell)] : [Number.isFinite(cell) ? Number(cell) : NaN],
  }));
  const [, row] = formatCsv(columns);
  return row;
}

export function headerOf(plan: Plan): string {
  return plan.format === 'csv'
    ? csvLine([...leading, ...figuresOf(plan).map(([name]) => name), ...trailing])
    : '';
}

/** Few results hold a message in parts, and the text shows that sooner than a walk through them does. */
function wordedJson(value: object): string {
  const json = JSON.stringify(value);
  return json.includes('"parts":[') ? JSON.stringify(wordedThroughout(value, commandSurface)) : json;
}

/** The files of a batch are those of the command, whoever runs it, so their messages are in its words. */
export function lineOf(plan: Plan, { job, ...names }: Place, outcome: Outcome<BatchJob>): Line {
  const status = statusOf(outcome);
  const { label, summary } = plan.models[(job - 1) % plan.models.length];
  const result = 'result' in outcome ? outcome.result : undefined;
  const error = 'error' in outcome ? wordedThroughout(outcome.error, commandSurface) : undefined;
  if (plan.format === 'jsonl') {
    const json = wordedJson({ job, status, ...names, label, ...(result ?? { model: summary, error }) });
    return { status, text: `${json.replace(/[^ -~]+/g, printable)}\n` };
  }
  const figures = figuresOf(plan).map(([, figure]) => result && figure(result));
  const notes = [result?.warnings.map(({ code }) => code).join(' '), error?.code, error?.message];
  return {
    status,
    text: csvLine([job, status, names.file, names.series, names.column, label, ...figures, ...notes]),
  };
}

/** The status on a line, if it is the line of this job. */
export function statusOn(line: string, job: number): BatchStatus | undefined {
  const [, number, status] =
    /^(?:\{"job":)?(\d+),(?:"status":")?(ok|not-converged|failed|fault)[",]/.exec(line) ?? [];
  if (Number(number) !== job || line.includes('\0')) return undefined;
  try {
    if (line.startsWith('{')) JSON.parse(line);
    return status as BatchStatus;
  } catch {
    return undefined;
  }
}
