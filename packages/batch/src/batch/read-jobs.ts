import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import {
  jobData,
  type BacktestJob,
  type FitJob,
  type ForecastJob,
  type JobData,
  type ListedSeries,
} from '@logvol/toolkit';
import { failureOf, type Failure } from '../outcome';
import { openSource } from './open-source';
import type { Surveyed } from './survey-sources';
import type { Plan, PlannedModel } from './types';

export type BatchJob = FitJob | ForecastJob | BacktestJob;

/** Some of a file's jobs, which run through the models of one series after another. */
export interface Span {
  readonly source: Surveyed;
  readonly from: number;
  readonly to: number;
  /** The number of jobs in the files before it. */
  readonly offset: number;
}

export interface Chunk {
  readonly plan: Plan;
  readonly spans: readonly Span[];
}

/** Which job a line answers. */
export interface Place {
  /** From 1. */
  readonly job: number;
  readonly file: string;
  readonly series: string | null;
  readonly column: string | null;
}

export interface ReadJob {
  readonly place: Place;
  /** A series that cannot be read has failed already. */
  readonly work: BatchJob | Failure;
}

/** Makes the jobs of one series, and reads it once for all the models that read it alike. */
function jobMaker(
  series: ListedSeries,
  { task, settings, read }: Plan,
): (model: PlannedModel) => BatchJob | Failure {
  const readings = new Map<string, JobData>();
  return ({ model, options, columns, measures = [], optionalMeasures, summary }) => {
    const impliesLevels = summary.series === 'levels' && read.as === undefined && read.returns === undefined;
    const own = { x: columns, measures, optionalMeasures, as: impliesLevels ? 'levels' : read.as } as const;
    const key = JSON.stringify(own);
    try {
      const data = readings.get(key) ?? jobData(series.select(own));
      readings.set(key, data);
      // A fit has no use for the prices, which would double what a queue carries.
      const sent = task === 'fit' ? { ...data, prices: undefined } : data;
      return { command: task, model, options, ...settings, data: sent } as BatchJob;
    } catch (thrown) {
      return failureOf(thrown);
    }
  };
}

/** Runs on a thread. The answer is a failure if a file is no longer what the survey saw. */
export async function readJobs({ plan, spans }: Chunk): Promise<ReadJob[] | Failure> {
  const { models } = plan;
  const jobs: ReadJob[] = [];
  for (const { source, from, to, offset } of spans) {
    const { name: file, digest, series } = await openSource(source, plan, source.digest);
    if (digest !== source.digest) {
      const message = say`"${file}" changed during the run. Put it back and add ${named('resume')}, or start
        again with ${named('overwrite')}.`;
      return failureOf(new LogvolError('unreadable-file', message));
    }
    for (let at = from; at < to;) {
      const one = series[Math.floor(at / models.length)];
      const make = 'error' in one ? () => one : jobMaker(one, plan);
      const names =
        'error' in one
          ? { series: null, column: null }
          : { series: one.group ?? one.column, column: one.column };
      do
        jobs.push({
          place: { job: offset + at + 1, file, ...names },
          work: make(models[at % models.length]),
        });
      while (++at < to && at % models.length !== 0);
    }
  }
  return jobs;
}
