import { LogvolError, type Fit, type Params } from '@logvol/core';
import { hasParameter, isEstimated } from './fit-checks';

/** Σ weights[name] · parameter = value, which is 0 unless given. */
export interface LinearRestriction {
  readonly weights: Params;
  readonly value?: number;
}

/** A name that is zero, values by name, or a list of names and linear restrictions. */
export type Restrictions = string | Params | readonly (string | LinearRestriction)[];

const refuse = (message: string): LogvolError =>
  new LogvolError('invalid-option', message, { option: 'restrictions' });
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const FORMS = "Write ['alpha2'], { beta1: 0.9 } or [{ weights: { alpha1: 1, beta1: 1 }, value: 1 }].";

function readOne(fit: Fit, given: unknown): Required<LinearRestriction> {
  const entry = typeof given === 'string' ? { weights: { [given]: 1 } } : given;
  if (
    !isRecord(entry) ||
    !isRecord(entry.weights) ||
    Object.keys(entry).some((key) => key !== 'weights' && key !== 'value')
  ) {
    throw refuse(`A restriction is neither a name nor { weights, value }. ${FORMS}`);
  }
  const { value = 0 } = entry as { value?: unknown };
  if (![value, ...Object.values(entry.weights)].every(Number.isFinite)) {
    throw refuse(`The weights and values of restrictions must be finite numbers. ${FORMS}`);
  }
  const weights = Object.entries(entry.weights as Params).filter(([, weight]) => weight !== 0);
  if (weights.length === 0) throw refuse('A restriction has no weight other than 0. Leave it out.');
  for (const [name] of weights) {
    if (!hasParameter(fit, name))
      throw refuse(`The fit has no parameter ${name}. It has ${Object.keys(fit.params).join(', ')}.`);
    if (!isEstimated(fit, name))
      throw refuse(`${name} was fixed, so the fit cannot test it. Fit with it free.`);
  }
  return { weights: Object.fromEntries(weights), value: value as number };
}

/** Every form as linear restrictions on parameters that the fit estimated. */
export function readRestrictions(fit: Fit, given: Restrictions): Required<LinearRestriction>[] {
  const list: readonly unknown[] = isRecord(given)
    ? Object.entries(given).map(([name, value]) => ({ weights: { [name]: 1 }, value: value ?? NaN }))
    : [given].flat();
  if (list.length === 0) throw refuse(`There is no restriction to test. ${FORMS}`);
  return list.map((entry) => readOne(fit, entry));
}
