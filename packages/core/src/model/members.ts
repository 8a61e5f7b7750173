import { withScratch } from '@logvol/linalg/internal';
import type { Covariance, FitOptions, Model, Params } from '../contracts';
import type { Sample } from '../data/sample';
import { invalidOption } from '../options/check';
import { about } from '../options/say';
import { allParameterNames } from '../process/dynamics';
import { forMember, ofMember, type Members } from '../process/members';
import { createProcess } from '../process/process';
import { specificationOf, type Estimate } from '../process/specification';
import { joinCovariance } from '../statistics/covariance';
import { estimated, type Estimated } from './estimated';
import { memberWarnings } from './fit-warnings';

type Models = Readonly<Record<string, Model>>;

export interface FittedMember extends Estimated {
  readonly name: string;
  readonly warnings: Estimate['warnings'];
}

export function membersOf(models: Models): Members {
  return Object.entries(models).map(([name, model]) => {
    const specification = specificationOf(model);
    if (specification && /^[^.]+$/.test(name)) return [name, specification];
    throw invalidOption(
      'members',
      `needs built-in or defined models of returns, under names without a dot, and "${name}" is not one.`,
    );
  });
}

/** The one observed series of a model and its members. */
export function observedOf(members: Members, own?: string): string | undefined {
  const columns = new Set([own, ...members.map(([, member]) => member.observed)]);
  columns.delete(undefined);
  if (columns.size <= 1) return [...columns][0];
  throw invalidOption(
    'members',
    `observe different series, ${[...columns].join(' and ')}. Give them the same one.`,
  );
}

export function memberParameterNames(members: Members, params: Params): string[] {
  return members.flatMap(([name, member]) =>
    allParameterNames(member, forMember(name, params)).map((own) => `${name}.${own}`),
  );
}

export function checkMemberParams(members: Members, params: Params): void {
  for (const [name, member] of members) member.checkParams?.(forMember(name, params));
}

/** Fits each member alone, on its owner's sample. The data are the owner's to check. */
export function fitMembers(models: Models, whole: Sample, options: FitOptions): FittedMember[] {
  return membersOf(models).map(([name, specification]) => {
    const model = models[name];
    const sample = {
      ...whole,
      x: new Map([...whole.x].filter(([column]) => model.columns.includes(column))),
    };
    const warmStart = options.warmStart && forMember(name, options.warmStart);
    const found = withScratch(() => estimated(specification, sample, { ...options, warmStart }));
    const { observations, zeros } = sample;
    const data = { observations, zeros, used: observations };
    const process = createProcess(model, found.dynamics);
    const warnings = about(`In the member ${name}`, memberWarnings({ ...found, process, sample, data }));
    return { ...found, name, warnings };
  });
}

/** The members' parameters and constants, as their owner names them. */
export function knownOf(fits: readonly FittedMember[]): Pick<Estimate, 'params' | 'constants'> {
  const joined = (part: (fit: FittedMember) => Params): Params =>
    Object.assign({}, ...fits.map((fit) => ofMember(fit.name, part(fit)))) as Params;
  return {
    params: joined((fit) => fit.dynamics.params),
    constants: joined((fit) => fit.path.state.constants),
  };
}

export const blockOf = (
  { names, matrix }: Covariance,
  prefix: string,
): { names: string[]; matrix: Float64Array } => ({
  names: names.map((name) => prefix + name),
  matrix: Float64Array.from(matrix.flat()),
});

/** The estimate of a model that has nothing of its own to estimate. */
export const NO_ESTIMATE: Estimate = {
  params: {},
  constants: {},
  covariance: { kind: 'sandwich', names: [], matrix: [] },
  freeParameters: 0,
  converged: true,
  warnings: [],
  details: {},
  shocks: 'density',
  hasBeta: false,
};

/** A model's own estimate joined with those of its members. Each block has its own covariance. */
export function withMembers(own: Estimate, fits: readonly FittedMember[], options: FitOptions): Estimate {
  const known = knownOf(fits);
  const blocks = [
    ...fits.map(({ name, estimate: { covariance } }) => covariance && blockOf(covariance, `${name}.`)),
    own.covariance && blockOf(own.covariance, ''),
  ];
  const isWhole = options.standardErrors !== false && blocks.every((block) => block !== null);
  return {
    ...own,
    params: { ...known.params, ...own.params },
    constants: { ...own.constants, ...known.constants },
    covariance: isWhole ? joinCovariance(own.covariance?.kind ?? 'sandwich', blocks) : null,
    freeParameters: fits.reduce((sum, { estimate }) => sum + estimate.freeParameters, own.freeParameters),
    converged: own.converged && fits.every(({ estimate }) => estimate.converged),
    warnings: [...fits.flatMap(({ warnings }) => warnings), ...own.warnings],
  };
}
