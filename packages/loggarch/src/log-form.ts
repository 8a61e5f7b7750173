import type { Criterion, Model } from '@logvol/core';
import { specificationOf, type Specification } from '@logvol/core/internal/process';
import type { LogGarchOptions } from './options';

/** The key holds across the ESM and CommonJS builds. */
const LOG_FORM = Symbol.for('logvol.logForm');

/** Marks the criterion of an equation in past ln ε². A model shares it with its specification, its wrappers and its copies. */
export const inLogForm = (criterion: Criterion): Criterion =>
  Object.defineProperty(criterion, LOG_FORM, { value: true });

const isOwn = ({ criterion }: Pick<Model, 'criterion'>): boolean =>
  criterion !== undefined && LOG_FORM in criterion;

/** What a system of several series needs to know of an equation in ln σ², or `null` for a model that has none. */
export function logFormOf(model: Model): { power: number; method?: string; isArma: boolean } | null {
  const { method, power = 2 }: LogGarchOptions = model.options;
  return isOwn(model) ? { power, method, isArma: method === 'arma' } : null;
}

const hasLogMember = ({ members = [] }: Specification): boolean =>
  members.some((member) => isOwn(member) || hasLogMember(member));

/** Whether a model, or one of its members, takes the logarithm of a shock, so that a tiny one moves it far. */
export function takesLogs(model: Model): boolean {
  const specification = specificationOf(model);
  return isOwn(model) || (specification !== undefined && hasLogMember(specification));
}
