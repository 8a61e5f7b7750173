import { LogvolError, type Fit } from '@logvol/core';
import {
  bySurface,
  named,
  requireFit,
  say,
  settled,
  type RestrictionOptions,
  type Words,
} from '@logvol/core/internal/options';
import { countPresent } from '@logvol/linalg/internal';

export function untestable(message: Words): LogvolError {
  return new LogvolError('untestable', message);
}

/** A test as a message names it: by its function in the library, and in words elsewhere. */
export const testNamed = (library: string, words: string): Words =>
  bySurface({ library, command: words, page: words });

export function requireConverged(fit: Fit, role = 'The fit'): void {
  requireFit(fit, role);
  if (!fit.converged) {
    throw untestable(
      `${role} did not converge, so no test can rest on it. Try a smaller model or more data.`,
    );
  }
}

/** After `update`, the paths are of other rows than the likelihood. */
export function requireOwnRows(fit: Fit): void {
  if (countPresent(fit.returns) === fit.data.observations) return;
  throw untestable(
    'The fit has been updated, and does not hold the observations it was fitted to. Test the original fit.',
  );
}

export function hasParameter(fit: Fit, name: string): boolean {
  return Object.hasOwn(fit.params, name);
}

export function isEstimated(fit: Fit, name: string): boolean {
  const { fix } = settled<RestrictionOptions>(fit.model.options);
  return hasParameter(fit, name) && !Object.hasOwn(fix ?? {}, name);
}

/** The parameters that an equation shows: the last is the variance's, and any before it the mean's. */
export function parametersOf(equations: Fit['equations']): string[] {
  return equations.flatMap(({ terms }) => terms.flatMap(({ parameter }) => parameter ?? []));
}

/** Refuses a null hypothesis under which nothing moves the variance, so that every β gives the same likelihood. */
export function requireIdentified(fit: Fit, isZeroUnderNull: (name: string) => boolean): void {
  const names = parametersOf(fit.equations.slice(-1));
  const isBeta = (name: string): boolean => /^beta\d*$/.test(name);
  const beta = names.find((name) => isBeta(name) && isEstimated(fit, name));
  const drivers = names.filter((name) => name !== 'omega' && !isBeta(name));
  const isZero = (name: string): boolean =>
    isEstimated(fit, name) ? isZeroUnderNull(name) : fit.params[name] === 0;
  if (beta === undefined || drivers.length === 0 || !drivers.every(isZero)) return;
  throw untestable(
    say`With ${drivers.join(' = ')} = 0 the variance is constant and ${beta} is not identified, so the statistic
      has no χ² distribution, nor a mixture of them. Use ${testNamed('noArchTest', 'the test of no ARCH')}, or test in
      a model with ${named('garch', 0)}.`,
  );
}

/** The covariance of these estimates, as a flat matrix. */
export function covarianceOf({ covariance }: Fit, names: readonly string[]): Float64Array {
  if (covariance === null) {
    throw untestable(
      'The fit has no standard errors. Fit with them, or try a smaller model if they do not exist.',
    );
  }
  const places = names.map((name) => {
    const place = covariance.names.indexOf(name);
    if (place >= 0) return place;
    throw untestable(
      say`${name} has no standard error, as when an estimate is on a bound. Test a lower bound with
        ${testNamed('boundaryWaldTest', 'an equation of its own')}, and another value with
        ${testNamed('likelihoodRatioTest', 'a likelihood-ratio test')}.`,
    );
  });
  return Float64Array.from(places.flatMap((i) => places.map((j) => covariance.matrix[i][j])));
}
