import { riskOptions, marginMaker } from '@logvol/risk/internal';
import * as v from 'valibot';
import { withBuiltIn } from '../../models/built-in';
import { fitSchema, modelOf } from '../../saved/univariate/read';
import { readJob, settingsOf } from '../task';
import type { MarginsJob, MarginsResult } from '../types/risk';
import type { RunJobOptions } from '../types/run';

const whole = v.pipe(v.number(), v.safeInteger('a whole number'), v.minValue(0));
const floats = v.instance(Float64Array);

const fields = {
  model: fitSchema.entries.model,
  plan: v.object({
    dates: v.array(v.string()),
    count: v.pipe(whole, v.minValue(1)),
    fresh: whole,
    horizons: v.array(v.pipe(whole, v.maxValue(260))),
    simulations: whole,
    seed: v.number(),
  }),
  tasks: v.array(v.object({ name: v.string(), returns: floats })),
};

export function run(input: unknown, { models }: RunJobOptions): Promise<MarginsResult> {
  readJob(input, fields, {});
  const { model, plan, tasks } = input as MarginsJob;
  settingsOf(plan, { simulations: riskOptions.simulations, seed: riskOptions.seed });
  return Promise.resolve({
    segments: tasks.map(marginMaker(modelOf(model, withBuiltIn(models)), plan)),
  });
}
