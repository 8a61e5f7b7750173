import { LogvolError, type Model, type Params, type Process, type Warning } from '@logvol/core';
import { invalidOption, withDefaults } from '@logvol/core/internal/options';
import { createRandom, studentTail } from '@logvol/distributions';
import { summarizeModel } from '@logvol/report/internal';
import * as v from 'valibot';
import { modelFields, paramsField } from '../jobs/fields/fields';
import { persistenceWarnings, rowsToDraw } from '../jobs/fields/simulation';
import { readJob } from '../jobs/task';
import type { RunJobOptions } from '../jobs/types/run';
import type { PolicyBias, ZeroBiasJob, ZeroBiasResult } from '../jobs/types/zero-bias';
import { chooseModel } from '../models/load-model';
import { optionsFromParams } from '../models/options-from-params';
import type { ModelOptions } from '../models/registry';
import { descriptor as simulation, meanZeroShare, type SimulationSettings } from './simulate';

const LEVEL = 0.01;
/** A simulation draws from the streams 0 and 1. */
const SEED_STREAM = 2;

const fields = {
  ...modelFields,
  params: paramsField,
  replications: v.optional(
    v.pipe(v.number(), v.safeInteger('a whole number'), v.minValue(2), v.maxValue(100_000)),
  ),
};

/** Each zero policy of a model, with the options that it needs. */
function policiesOf({ descriptor }: Model): ModelOptions[] {
  const { choices = {}, needs } = descriptor?.options.zeros ?? {};
  return Object.keys(choices).map((zeros) => ({ zeros, ...needs?.[zeros] }));
}

/** bias = Σθ̂ / n − θ, with the standard error s / √n. */
function biasOf(truth: Params, estimates: readonly Params[]): PolicyBias['params'] {
  const n = estimates.length;
  if (n < 2) return null;
  const entries = Object.entries(truth).map(([name, value]) => {
    const mean = estimates.reduce((sum, params) => sum + params[name], 0) / n;
    const squares = estimates.reduce((sum, params) => sum + (params[name] - mean) ** 2, 0);
    return [name, { bias: mean - value, standardError: Math.sqrt(squares / (n - 1) / n) }] as const;
  });
  return Object.fromEntries(entries);
}

function biasedAmong(params: PolicyBias['params'], count: number): string[] {
  return Object.entries(params ?? {})
    .filter(
      ([, { bias, standardError }]) =>
        standardError > 0 && 2 * studentTail(Math.abs(bias) / standardError, count - 1) < LEVEL,
    )
    .map(([name]) => name);
}

/** An estimate has no value to tend to unless the process is stationary, as a GARCH may be at a persistence of 1. */
function requireStationary(truth: Process): void {
  const { persistence } = truth;
  if (persistence === null || persistence < 1 - 1e-12) return;
  if (truth.properties({ brief: true, moments: false }).strictlyStationary) return;
  throw invalidOption(
    'params',
    `has a persistence of ${persistence.toFixed(4)}, so the process is not stationary and a bias has no meaning. Choose a persistence below 1.`,
  );
}

function describe(model: Model): Pick<PolicyBias, 'zeros' | 'method'> {
  const { zeros, method } = model.options as Pick<PolicyBias, 'zeros' | 'method'>;
  return { zeros, method };
}

function convergenceWarnings(policies: readonly PolicyBias[], replications: number): Warning[] {
  return policies
    .filter(({ converged }) => converged < replications)
    .map(({ zeros, converged }) => ({
      code: 'not-converged',
      message: `With the policy "${zeros}", ${replications - converged} of ${replications} fits did not converge, and are left out of its bias.`,
    }));
}

export async function run(
  input: unknown,
  { models, onProgress, signal }: RunJobOptions,
): Promise<ZeroBiasResult> {
  const given = readJob(input, fields, simulation.options);
  const settings = withDefaults<SimulationSettings>(simulation.options, given);
  const { seed, zeroShare, zeroShares } = settings;
  const job = input as ZeroBiasJob;
  const { replications = 20 } = job;
  const chosen = await chooseModel(job, models);
  if (chosen.options.zeros !== undefined) {
    const message = 'This job tries every zero policy. Leave out the option "zeros".';
    throw new LogvolError('invalid-option', message, { option: 'zeros' });
  }
  const length = rowsToDraw(job);
  const options = optionsFromParams(chosen, job.params);
  const truth = chosen.make(options).withParams(job.params);
  requireStationary(truth);
  const estimators = policiesOf(truth.model).map((policy) => chosen.make({ ...options, ...policy }));

  const estimates = estimators.map((): Params[] => []);
  const source = createRandom(seed, SEED_STREAM);
  const seeds = Array.from({ length: replications }, () => source.integer(2 ** 48));
  onProgress?.({ done: 0, total: replications });
  for (let r = 0; r < replications; r++) {
    const { returns } = truth.simulate({ length, seed: seeds[r], zeroShare, zeroShares });
    estimators.forEach((model, i) => {
      const fit = model.fit(returns, { standardErrors: false });
      if (fit.converged) estimates[i].push(fit.params);
    });
    onProgress?.({ done: r + 1, total: replications });
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
  }

  const policies = estimators.map((model, i) => {
    const converged = estimates[i].length;
    const params = biasOf(truth.params, estimates[i]);
    return { ...describe(model), converged, params, biased: biasedAmong(params, converged) };
  });
  return {
    model: summarizeModel(truth.model),
    params: truth.params,
    ...{ length, seed, zeroShare: meanZeroShare(settings, length), replications, seeds, policies },
    warnings: [...persistenceWarnings(truth), ...convergenceWarnings(policies, replications)],
  };
}
