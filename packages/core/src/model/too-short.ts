import { LogvolError } from '../errors';
import { settled, type RestrictionOptions } from '../options/restrictions';
import { say, word } from '../options/say';
import { SPARE_ROWS, type Sample } from '../data/sample';
import { longestLag } from '../process/terms/term';
import type { Specification } from '../process/specification';

/** The parameters to estimate, if every dummy has one. */
function freeParameters(specification: Specification): number {
  const { mean, regressors, density, options } = specification;
  const dummies = Object.fromEntries([...mean.regressors, ...regressors].map(({ name }) => [name, 0]));
  const names = [
    ...mean.parameterNames(dummies),
    ...specification.parameterNames(dummies),
    ...density.parameters.map(({ name }) => name),
  ];
  const { fix = {} } = settled<RestrictionOptions>(options);
  return names.filter((name) => !Object.hasOwn(fix, name)).length;
}

/**
 * An estimator checks the length step by step, and each step knows only its own needs. This turns its refusal into
 * one with the length that satisfies them all, so that the user need not find it by trial.
 */
export function withSufficientLength(error: unknown, specification: Specification, sample: Sample): unknown {
  if (!(error instanceof LogvolError) || error.code !== 'too-short') return error;
  // A refusal that names an option of the model knows its own fix.
  if (error.option !== undefined && Object.hasOwn(specification.options, error.option)) return error;
  const { name, zeros, regressors, start, first, counted = first, reach = 0 } = specification;
  const parameters = freeParameters(specification);
  const lost = Math.max(counted, start + reach, start + longestLag(regressors));
  const needed = parameters + SPARE_ROWS + lost;
  const skipsZeros = zeros === 'missing' && sample.zeros > 0;
  const found = sample.observations - (skipsZeros ? sample.zeros : 0);
  if (found >= needed) return error;
  return new LogvolError(
    'too-short',
    say`${sample.subject} has ${found}
      ${skipsZeros ? 'non-zero ' : ''}${word(found === 1 ? 'return' : 'returns')}, too few for ${name}.
      ${needed} suffice: ${SPARE_ROWS} more than its ${parameters} free
      ${parameters === 1 ? 'parameter' : 'parameters'}${lost > 0 ? `, and ${lost} to start its lags` : ''}. Give
      more data, or choose a smaller model.`,
  );
}
