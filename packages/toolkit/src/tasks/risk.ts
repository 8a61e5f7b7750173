import type { Model } from '@logvol/core';
import { summarizeRisk } from '@logvol/report';
import type { PortfolioRisk, PositionRisk, RiskState } from '@logvol/risk';
import { riskOptions, riskWith, type Precomputed } from '@logvol/risk/internal';
import * as v from 'valibot';
import { modelFields, named } from '../jobs/fields/fields';
import { flagField, readJob, viewField, viewIfAsked, type TaskDescriptor } from '../jobs/task';
import type { JobTable } from '../jobs/types/jobs';
import type { RiskJob, RiskResult } from '../jobs/types/risk';
import type { RunJobOptions } from '../jobs/types/run';
import { chooseModel } from '../models/load-model';
import { refuseWithLoad } from '../saved/load-checks';
import { restoreRisk } from '../saved/risk/restore';
import { saveRisk } from '../saved/risk/save';
import { savedModel } from '../saved/univariate/save';

export const descriptor = {
  summary: "Give a portfolio's VaR and ES in money, and where they come from",
  options: riskOptions,
  defaultModel: 'auto',
} satisfies TaskDescriptor;

const fields = {
  book: named<unknown>('a book, as { positions, prices }'),
  ...modelFields,
  saved: v.optional(v.unknown()),
  save: flagField,
  table: flagField,
  view: viewField,
};

async function startOf(
  { model, options, saved }: RiskJob,
  { models }: RunJobOptions,
): Promise<{ model: Model; state?: RiskState }> {
  if (saved === undefined)
    return {
      model: (await chooseModel({ model: model ?? descriptor.defaultModel, options }, models)).make(),
    };
  refuseWithLoad(model === undefined ? Object.keys(options ?? {})[0] : 'model');
  return restoreRisk(saved, { models });
}

function precomputedMargins(model: Model, { precomputedMargin }: RunJobOptions): Precomputed | undefined {
  if (precomputedMargin === undefined) return undefined;
  return (index, tasks, plan) =>
    precomputedMargin({
      index,
      count: tasks.length,
      job: (from, to) => ({
        command: 'risk-margins',
        model: savedModel(model),
        plan,
        tasks: tasks.slice(from, to),
      }),
    });
}

function tableOf({ positions, asOf, state: { settings } }: PortfolioRisk): JobTable {
  const all = Object.values(positions);
  const figures = (
    prefix: string,
    of: (position: PositionRisk) => PositionRisk['standAlone'],
  ): [string, number[]][] =>
    settings.levels.flatMap((level) =>
      (['valueAtRisk', 'expectedShortfall'] as const).map((name): [string, number[]] => [
        `${prefix}${name}[${level}]`,
        all.map((position) => of(position)[name][level]),
      ]),
    );
  return {
    name: Object.keys(positions),
    group: all.map(({ group }) => group ?? ''),
    asOf: all.map(() => asOf),
    horizon: all.map(() => settings.horizons[0]),
    value: all.map(({ value }) => value),
    ...Object.fromEntries([
      ...figures('', (position) => position),
      ...figures('standAlone.', ({ standAlone }) => standAlone),
    ]),
    volatility: all.map(({ volatility }) => volatility),
    fallback: all.map(({ fallback }) => fallback?.model ?? ''),
  };
}

export async function run(input: unknown, options: RunJobOptions): Promise<RiskResult> {
  const settings = readJob(input, fields, descriptor.options);
  const job = input as RiskJob;
  const { onProgress, signal } = options;
  const { model, state } = await startOf(job, options);
  const risk = await riskWith(
    model,
    job.book,
    { ...settings, state, onProgress, signal },
    precomputedMargins(model, options),
  );
  return {
    ...summarizeRisk(risk),
    ...(job.table && { table: tableOf(risk) }),
    ...(job.save && { saved: saveRisk(risk) }),
    ...(await viewIfAsked(job, (views, own) => views.viewOfRisk(risk, own))),
  };
}
