import type { Fit, Process } from '../contracts';
import { LogvolError } from '../errors';

function requireOneSeries(given: object, role: string, mend: string): void {
  if ('names' in given) throw new LogvolError('bad-value', `${role} is of several series. ${mend}`);
}

const ONE_EQUATION = 'Pass one of its equations.';

/** Refuses what is not a fit to one series. `mend` says what to do with a fit to several. */
export function requireFit(fit: Fit, role = 'The fit', mend = ONE_EQUATION): void {
  if (!Array.isArray(fit?.warnings)) {
    throw new LogvolError('bad-value', `${role} is not a fit. Pass what model.fit(returns) gives.`);
  }
  requireOneSeries(fit, role, mend);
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
