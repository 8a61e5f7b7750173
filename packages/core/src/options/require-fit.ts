import type { Fit, Process } from '../contracts';
import { LogvolError } from '../errors';
import type { Shape } from './check';

const model = 'a model, such as garch()';
const process = 'a fit, or what model.withParams(params) gives';
const fit = 'a fit, which model.fit(returns) gives';

/** The contracts as arguments: for one series, and then for several. */
export const modelShapes = {
  model: [
    { what: model, keys: ['id', 'options', 'fit'] },
    { what: model, keys: ['options.margin', 'fit'] },
  ],
  process: [
    { what: process, keys: ['model', 'params', 'density', 'stepper'] },
    { what: process, keys: ['model', 'names', 'equations', 'stepper'] },
  ],
  fit: [
    { what: fit, keys: ['model', 'params', 'sigma', 'update'] },
    { what: fit, keys: ['model', 'names', 'equations', 'update'] },
  ],
} as const satisfies Record<string, readonly [Shape, Shape]>;

function requireOneSeries(given: object, role: string, fix: string): void {
  if ('names' in given) throw new LogvolError('bad-value', `${role} is of several series. ${fix}`);
}

const ONE_EQUATION = 'Pass one of its equations.';

/** Refuses what is not a fit to one series. `fix` says what to do with a fit to several. */
export function requireFit(fit: Fit, role = 'The fit', fix = ONE_EQUATION): void {
  if (!Array.isArray(fit?.warnings) || typeof fit.stepper !== 'function') {
    throw new LogvolError('bad-value', `${role} is not a fit. Pass what model.fit(returns) gives.`);
  }
  requireOneSeries(fit, role, fix);
}

/** Refuses what is not a process of one series. */
export function requireProcess(process: Process): void {
  if (typeof process?.stepper !== 'function') {
    throw new LogvolError(
      'bad-value',
      'The process has no parameters. Pass a fit, or what model.withParams(params) gives.',
    );
  }
  requireOneSeries(process, 'The process', ONE_EQUATION);
}
