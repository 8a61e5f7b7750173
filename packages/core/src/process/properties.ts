import { check, readOptions } from '../options/check';
import { option, withDefaults } from '../options/describe';
import type { Properties, PropertyOptions } from '../properties';
import type { Dynamics } from './dynamics';

export const propertyOptions = {
  lags: option.integer({
    group: 'Theory',
    label: 'Autocorrelations',
    help: 'the number of autocorrelations',
    placeholder: 'COUNT',
    default: 25,
    min: 1,
    max: 10_000,
  }),
  seed: option.integer({
    group: 'Theory',
    label: 'Seed',
    help: 'for a Lyapunov exponent that is simulated',
    placeholder: 'NUMBER',
    default: 1,
    advanced: true,
  }),
};

export const propertyChecks = { ...propertyOptions, brief: check.flag, moments: check.flag };

/** The options, checked and with their defaults. */
export function readPropertyOptions(options: PropertyOptions): Required<PropertyOptions> {
  const given = readOptions('properties()', options, propertyChecks);
  return withDefaults<Required<PropertyOptions>>(propertyOptions, { brief: false, moments: true, ...given });
}

/** Properties of which nothing is known, all for one reason. */
export function unknownProperties(reason: string): Properties {
  const figures = {
    lyapunov: null,
    strictlyStationary: null,
    secondOrderStationary: null,
    variance: null,
    kurtosis: null,
    squaredAcf: null,
  };
  const reasons = Object.fromEntries(Object.keys(figures).map((key) => [key, reason]));
  return { ...figures, lyapunovStandardError: null, details: {}, reasons };
}

export function properties({ specification, variance }: Dynamics, options: PropertyOptions): Properties {
  const settings = readPropertyOptions(options);
  return (
    variance.properties?.(settings) ??
    unknownProperties(`No formula is known for ${specification.name}. Simulate it instead.`)
  );
}
