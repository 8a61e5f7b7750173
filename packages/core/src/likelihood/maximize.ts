import type { CovarianceKind, FitOptions, Params } from '../contracts';
import type { CovarianceBlock } from '../statistics/covariance';
import { LogvolError, type Warning } from '../errors';
import { rememberLowest } from '../statistics/remember-lowest';
import { requireRows } from '../data/sample';
import { likelihoodCovariance } from './covariance';
import { Ladder } from './ladder';
import { Descent, type Criterion, type LikelihoodSearch, type Optimum } from './search';
import { named } from './unknowns';

export interface Maximum {
  readonly theta: Float64Array;
  readonly params: Params;
  readonly logLikelihood: number;
  /** Those that are not fixed, tied ones included. */
  readonly freeParameters: number;
  readonly converged: boolean;
  readonly covariance: CovarianceBlock | null;
  readonly warnings: readonly Warning[];
}

export interface MaximizeSettings extends Pick<FitOptions, 'warmStart' | 'standardErrors'> {
  readonly subject: string;
  readonly covariance: CovarianceKind;
  /** The user's start values. */
  readonly start?: Params;
}

function findOptimum(search: Criterion, { warmStart, start }: MaximizeSettings): Optimum {
  const [arch, garch] = [search.orders?.arch.length ?? 0, search.orders?.garch.length ?? 0];
  const starts: LikelihoodSearch['starts'] = (p, q) =>
    start && p === arch && q === garch ? [{ ...search.starts(p, q)[0], ...start }] : search.starts(p, q);
  const own = { ...search, starts, ...(start && { remoteStarts: undefined, pilot: undefined }) };
  const descent = new Descent(own);
  const warm = warmStart && descent.from(warmStart);
  return warm?.converged ? warm : new Ladder(own, descent).best(arch, garch);
}

const boundary = (message: string): Warning => ({ code: 'boundary', message });

/** The maximum of a likelihood, with its covariance and the warnings that it earns. */
export function maximize(given: LikelihoodSearch, settings: MaximizeSettings): Maximum {
  const { likelihood, unknowns, unit } = given;
  const own: Criterion['evaluate'] = (...at) => likelihood.evaluate(...at);
  const remembering = rememberLowest(own);
  // What is found while parameters are held lacks their derivatives, so it is not remembered.
  let isWhole = true;
  const evaluate: Criterion['evaluate'] = (...at) => (isWhole ? remembering : own)(...at);
  function hold(held: readonly number[]): void {
    isWhole = held.length === 0 || !likelihood.hold;
    likelihood.hold?.(held);
  }
  const search = { ...given, evaluate, hold };
  const free = unknowns.filter(({ lower, upper }) => lower < upper);
  requireRows(settings.subject, likelihood.count, free.length);
  const optimum = findOptimum(search, settings);
  hold([]);
  const { theta, value, converged, active } = optimum;
  if (value === Infinity) {
    throw new LogvolError(
      'no-solution',
      `${settings.subject} has no likelihood that can be computed at any start that the model allows. ` +
        'Change the fixed values, the restrictions, the bounds or the start values.',
    );
  }
  const params = named(unknowns, theta);
  const held = unknowns.flatMap(({ lower, upper }, a) => (theta[a] === lower || theta[a] === upper ? a : []));
  const matrix =
    settings.standardErrors === false
      ? null
      : likelihoodCovariance(search, optimum, held, settings.covariance);
  unknowns.forEach(({ name }, a) => {
    if (matrix && active.some(({ parameter }) => parameter === name)) matrix[a * unknowns.length + a] = 0;
  });
  const onBounds = free.filter(({ name, lower, upper }) => params[name] === lower || params[name] === upper);
  return {
    theta,
    params,
    logLikelihood: -likelihood.count * (value + Math.log(unit)),
    freeParameters: free.length,
    converged,
    covariance: matrix && { names: unknowns.map(({ name }) => name), matrix },
    warnings: [
      ...onBounds.map(({ name }) =>
        boundary(
          `${name} is on its bound of ${Number(params[name].toPrecision(4))}, so it has no standard error; the others take it as known.`,
        ),
      ),
      ...active.map(({ text, parameter }) =>
        boundary(
          `The estimates lie on the bound ${text}${parameter ? `, so ${parameter} has no standard error` : ''}. The standard errors take that bound as known to hold.`,
        ),
      ),
    ],
  };
}
