import { createCriterion, type MeanFit } from '@logvol/arma/internal';
import type { FitOptions, Model, Params } from '@logvol/core';
import { readSample } from '@logvol/core/internal/data';
import { invalidOption, namedBy, requireKnown, settled } from '@logvol/core/internal/options';
import { correctionOf, type Correction } from '../elnz2';
import { firstStep } from '../first-step';
import type { LogAcdOptions } from '../log-acd/log-acd';
import { signedRoots } from '../log-acd/signed-roots';
import { rewording } from '../log-acd/wording';
import { logFormOf } from '../log-form';
import { logGarch, resolveOptions } from '../log-garch';
import type { LogGarchOptions, Settings } from '../options';
import { structureOf, type Structure } from '../structure';
import { armaForm, type ArmaForm } from './design';
import { parameterMap } from './parameters';
import { solve } from './solve';

/** One series after the fit of its mean, in the centred ARMA form, as an estimator of several series takes it. */
export interface SystemEquation
  extends Pick<Structure, 'settings' | 'start'>, Pick<ArmaForm, 'design' | 'names'> {
  readonly mean: MeanFit;
  /** All but `elnz2`. */
  readonly constants: Params;
  /** The optimum of the equation alone, and then the usual starts. */
  starts(): Float64Array[];
  /** τ from the residuals u, which are NaN where missing. */
  correction(residuals: Float64Array): Correction;
}

function refuseUnsupported({ method, power, zeros, presample }: Settings, subject: string): void {
  const given = {
    method: method !== 'arma',
    power: power !== 2,
    zeros: zeros === 'exact',
    presample: presample === 'first',
  };
  const option = Object.entries(given).find(([, isGiven]) => isGiven)?.[0];
  if (option === undefined) return;
  throw invalidOption(
    option,
    `as given for ${subject} does not apply to full feedback, which is least squares on the ARMA form in ln ε², from its mean. ` +
      'Leave it out, or choose another feedback.',
  );
}

function refuseRestrictions(settings: Settings, names: readonly string[]): void {
  for (const option of ['restrict', 'fix', 'bounds'] as const) {
    const name = namedBy(settings, option).find((key) => names.includes(key));
    if (name === undefined) continue;
    throw invalidOption(
      option,
      `names ${name}, but under full feedback only the mean can be restricted. Leave it out, or drop the term.`,
    );
  }
}

function prepare(given: LogGarchOptions, returns: Float64Array, options: FitOptions): SystemEquation {
  const settings = settled(resolveOptions(given));
  refuseUnsupported(settings, `"${options.name}"`);
  const structure = structureOf(settings);
  const { start } = structure;
  const sample = readSample(returns, options, logGarch(given).columns);
  const mean = firstStep(structure, sample, options);
  const form = armaForm(structure, sample, mean.shocks.subarray(start));
  const { design, names } = form;
  refuseRestrictions(settings, names);
  requireKnown(settings, [...Object.keys(mean.params), ...names]);
  return {
    settings,
    start,
    design,
    names,
    mean,
    constants: { ...mean.constants, ...form.constants },
    starts() {
      const map = parameterMap(structure, form);
      return [solve({ settings, form, criterion: createCriterion(design), map }).theta, ...map.starts];
    },
    correction(residuals) {
      const powers = new Float64Array(residuals.length);
      for (let t = 0; t < powers.length; t++) powers[t] = Math.exp(residuals[t]);
      return correctionOf(residuals, powers, 0);
    },
  };
}

/** Takes a log-GARCH model and returns, or a log-ACD model and levels. */
export function systemEquation(model: Model, values: Float64Array, options: FitOptions): SystemEquation {
  if (logFormOf(model) === null) {
    throw invalidOption(
      'feedback',
      `needs log-GARCH or log-ACD, and "${options.name}" has ${model.name}. Change one of them.`,
    );
  }
  if (model.series !== 'levels') return prepare(model.options, values, options);
  const { direction, ...rest }: LogAcdOptions = model.options;
  return rewording(() => prepare(rest, signedRoots(values, options, direction).roots, options));
}
