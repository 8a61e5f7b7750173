import { LogvolError, type Fit, type Params, type Path } from '@logvol/core';
import { bySurface, say, tiesOf, unlessRefused } from '@logvol/core/internal/options';
import {
  hasParameter,
  isEstimated,
  requireConverged,
  requireIdentified,
  requireOwnRows,
  testNamed,
  untestable,
} from './fit-checks';

export const WALD = testNamed('waldTest', 'the Wald test');

/** The other densities that each one holds as a special case or a limit. */
const SPECIAL_CASES = new Map([
  ['t', ['normal']],
  ['ged', ['normal']],
  ['skew-t', ['normal', 't']],
]);

function requireMaximum(fit: Fit, role: string): void {
  requireConverged(fit, role);
  requireOwnRows(fit);
  if (fit.criterion?.maximized ?? true) return;
  throw untestable(say`${role} does not maximise the likelihood. Fit by ml or qml, or use ${WALD}.`);
}

function requireSameRows(a: Fit, b: Fit): void {
  if (
    a.returns.length !== b.returns.length ||
    a.returns.some((value, t) => !Object.is(value, b.returns[t]))
  ) {
    throw new LogvolError(
      'misaligned',
      'The two fits are of different returns. Fit both models to the same series.',
    );
  }
  if (a.data.used !== b.data.used || a.z.some((value, t) => Number.isNaN(value) !== Number.isNaN(b.z[t]))) {
    throw new LogvolError(
      'misaligned',
      say`The two likelihoods count different observations (${a.data.used} and ${b.data.used}). Fit the same model
        twice, with fix for the restrictions, or use ${WALD}.`,
    );
  }
}

/** The small fit as parameters of the large model. A term that it lacks is 0, and a power that it lacks is 2. */
export function embedded(large: Fit, small: Fit): Params {
  const lacking = Object.keys(large.params).filter(
    (name) => isEstimated(large, name) && !(name in large.density.params),
  );
  return {
    ...large.params,
    ...Object.fromEntries(lacking.map((name) => [name, name === 'delta' ? 2 : 0])),
    ...small.params,
  };
}

/** Whether the large model gives the small fit's σ, once their starts have faded, however its equation is written. */
function reproduces(large: Fit, small: Fit): boolean {
  const filtered = (): Path =>
    large.model.withParams(embedded(large, small)).filter(small.returns, { dates: small.dates ?? undefined });
  const sigma = unlessRefused(filtered)?.sigma;
  return (
    sigma?.every((value, t) => t < 0.9 * sigma.length || Math.abs(value / small.sigma[t] - 1) < 1e-6) ?? false
  );
}

/** Why the small model is no special case of the large one, as far as the fits show. */
function obstacle(large: Fit, small: Fit): string | undefined {
  if (small.freeParameters >= large.freeParameters) {
    return `it has ${small.freeParameters} free parameters against ${large.freeParameters}`;
  }
  const [wide, narrow] = [large.density.id, small.density.id];
  if (wide !== narrow && !SPECIAL_CASES.get(wide)?.includes(narrow))
    return `the ${narrow} distribution is no case of the ${wide}`;
  const own = Object.keys(small.params).find((name) => {
    if (isEstimated(large, name)) return false;
    return isEstimated(small, name) || small.params[name] !== (large.params[name] ?? 0);
  });
  if (own !== undefined) return `its ${own} is not free in the other`;
  const lost = Object.keys(large.params).find(
    (name) => !isEstimated(large, name) && !hasParameter(small, name) && large.params[name] !== 0,
  );
  if (lost !== undefined && !reproduces(large, small)) return `it lacks ${lost}, which the other holds fixed`;
  const broken = [...tiesOf(large.model.options).values()].find(({ weights, value }) => {
    const sum = Object.entries(weights).reduce(
      (all, [name, weight]) => all + weight * (small.params[name] ?? 0),
      0,
    );
    return Math.abs(sum - value) > 1e-7 * Math.max(1, Math.abs(value));
  });
  if (broken) return `it does not tie ${Object.keys(broken.weights).join(' to ')} as the other does`;
  const [outer, inner] = [large, small].map(({ equations }) => equations[equations.length - 1]);
  const sameForm =
    outer.left === inner.left &&
    inner.terms.every(
      ({ parameter, symbol }) =>
        (outer.terms.find((term) => term.parameter === parameter)?.symbol ?? symbol) === symbol,
    );
  return large.model.id === small.model.id || sameForm || reproduces(large, small)
    ? undefined
    : `${small.model.name} is no case of ${large.model.name}`;
}

/** Refuses two fits whose likelihoods cannot be compared, and otherwise names the parameters that the second holds. */
export function heldParameters(unrestricted: Fit, restricted: Fit): string[] {
  requireMaximum(unrestricted, 'The unrestricted fit');
  requireMaximum(restricted, 'The restricted fit');
  const reason = obstacle(unrestricted, restricted);
  if (reason !== undefined) {
    throw untestable(
      say`The restricted fit, ${restricted.model.name}, is not nested in ${unrestricted.model.name}: ${reason}.
        ${bySurface({ library: 'Pass the larger model first, or compare', command: 'Compare', page: 'Compare' })} by AIC or BIC.`,
    );
  }
  requireSameRows(unrestricted, restricted);
  const held = Object.keys(unrestricted.params).filter(
    (name) => isEstimated(unrestricted, name) && !isEstimated(restricted, name),
  );
  requireIdentified(unrestricted, (name) => held.includes(name) && (restricted.params[name] ?? 0) === 0);
  return held;
}
