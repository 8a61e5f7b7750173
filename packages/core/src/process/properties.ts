import { check, readOptions } from '../options/check';
import type { Properties, PropertyOptions } from '../properties';
import type { Dynamics } from './dynamics';

export const propertyChecks = {
  lags: check.wholeNumber(1, 10_000),
  brief: check.flag,
  seed: check.wholeNumber(-Infinity, Infinity),
};

/** The options, checked and with their defaults. */
export function readPropertyOptions(options: PropertyOptions): Required<PropertyOptions> {
  return { lags: 25, brief: false, seed: 1, ...readOptions('properties()', options, propertyChecks) };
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
