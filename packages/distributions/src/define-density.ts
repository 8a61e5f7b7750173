import { checkNumber, checkProbability } from './checks';
import type { Density, DensityFamily, Random } from './contracts';
import { expectation } from './expectation';
import { tabulate } from './tabulate';

type Shape = Readonly<Record<string, number>>;

/** A family of densities with mean 0 and variance 1. What is left out is worked out from `logPdf`. */
export interface DensityDefinition extends Pick<DensityFamily, 'id' | 'parameters' | 'smooth'> {
  /** −Infinity outside the support. */
  logPdf(z: number, params: Shape): number;
  cdf?(z: number, params: Shape): number;
  quantile?(p: number, params: Shape): number;
  sample?(random: Random, params: Shape): number;
}

const TOLERANCE = 1e-6;

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

function checkDefinition(definition: DensityDefinition): void {
  const { id, parameters } = { ...definition };
  if (typeof id !== 'string' || id === '') throw new RangeError('A density needs an id, such as "logistic".');
  for (const name of ['logPdf', 'cdf', 'quantile', 'sample'] as const) {
    if (typeof definition[name] === 'function' || (name !== 'logPdf' && definition[name] === undefined))
      continue;
    throw new RangeError(`${name} of the density ${id} must be a function.`);
  }
  if (!Array.isArray(definition.parameters))
    throw new RangeError(`The density ${id} needs a list of parameters, which may be empty.`);
  parameters.forEach(({ name, start, lower, upper }, i) => {
    if (typeof name !== 'string' || parameters.findIndex((other) => other.name === name) < i) {
      throw new RangeError(`Parameter ${i + 1} of the density ${id} needs a name of its own.`);
    }
    if (!(Number.isFinite(start) && lower <= start && start <= upper && lower < upper)) {
      throw new RangeError(
        `${name} of the density ${id} needs lower < upper, and a finite start between them.`,
      );
    }
  });
}

function checkStandard(id: string, params: Shape, logPdf: (z: number) => number): true {
  ['a total mass', 'a mean', 'a variance'].forEach((what, order) => {
    const found = expectation(logPdf, (z) => z ** order);
    const wanted = order === 1 ? 0 : 1;
    if (Math.abs(found - wanted) <= TOLERANCE) return;
    throw new RangeError(
      `The density ${id} at ${JSON.stringify(params)} has ${what} of ${Number(found.toPrecision(8))}, not ${wanted}. ` +
        'It must integrate to 1, with mean 0 and variance 1.',
    );
  });
  return true;
}

function member(definition: DensityDefinition, params: Shape): Density {
  const logPdf = (z: number): number => {
    const value = definition.logPdf(z, params);
    return Number.isNaN(value) && !Number.isNaN(z) ? -Infinity : value;
  };
  const check = once(() => checkStandard(definition.id, params, logPdf));
  const table = once(() => tabulate(logPdf));
  const meanSize = once(() => expectation(logPdf, Math.abs));
  const expect = (f: (z: number) => number): number => {
    check();
    return expectation(logPdf, f);
  };
  const quantile = (p: number): number => {
    checkProbability(p);
    check();
    if (definition.quantile) return definition.quantile(p, params);
    return p === 0 ? -Infinity : p === 1 ? Infinity : table().quantile(p);
  };
  return Object.freeze<Density>({
    id: definition.id,
    params,
    logPdf,
    quantile,
    expect,
    cdf(z) {
      checkNumber('z', z);
      check();
      return definition.cdf ? definition.cdf(z, params) : table().cdf(z);
    },
    sample(random) {
      check();
      if (definition.sample) return definition.sample(random, params);
      const p = random.uniform();
      return definition.quantile ? definition.quantile(p, params) : table().roughQuantile(p);
    },
    absoluteMoment(c) {
      checkNumber('c', c);
      return c === 1 ? meanSize() : expect((z) => Math.abs(z) ** c);
    },
    negativeShare: once(() => expectation(logPdf, (z) => (z < 0 ? z * z : 0))),
    meanLogSquare: once(() => expect((z) => 2 * Math.log(Math.abs(z)))),
    tailMean(p) {
      const q = quantile(p);
      if (p === 0 || p === 1) return p === 0 ? q : 0;
      return q - expect((z) => Math.max(0, q - z)) / p;
    },
  });
}

/**
 * Completes a log density to a family. A member that does not integrate to 1 with mean 0 and variance 1 is a
 * RangeError: here for the start values, and otherwise when it is first asked for more than a likelihood needs.
 */
export function defineDensity(definition: DensityDefinition): DensityFamily {
  checkDefinition(definition);
  const { id, smooth } = definition;
  const parameters = Object.freeze(definition.parameters.map((parameter) => Object.freeze({ ...parameter })));
  const starts = Object.fromEntries(parameters.map(({ name, start }) => [name, start]));
  // The latest member is kept, so that asking for it again does not repeat its quadrature.
  let latest = member(definition, Object.freeze(starts));
  latest.expect(() => 0);
  const at = (given: Shape): Density => {
    if (parameters.every(({ name }) => given[name] === latest.params[name])) return latest;
    for (const { name } of parameters) checkNumber(`${name} of the density ${id}`, given[name]);
    const params = Object.fromEntries(parameters.map(({ name }) => [name, given[name]]));
    return (latest = member(definition, Object.freeze(params)));
  };
  return Object.freeze({ id, parameters, at, ...(smooth === undefined ? {} : { smooth }) });
}
