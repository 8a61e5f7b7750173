import type { Params } from '@logvol/core';
import {
  invalidOption,
  requireIndependent,
  rootMeanSquare,
  stabilityConditions,
  STABLE,
  tapeOf,
  termColumns,
  upTo,
  type Column,
  type Condition,
  type Declared,
  type Sample,
} from '@logvol/core/internal';
import type { Structure } from './structure';
import { usualVariance } from './typical-square';

/** The least intercept of an equation in σ², as a share of the typical ε². The mean of ε² can dwarf a true omega. */
const LEAST_INTERCEPT = 1e-12;

/** The variance regressors on the rows that `shocks` covers. */
export function regressorColumns(
  { regressors, reach, start }: Structure,
  sample: Sample,
  shocks: Float64Array,
): Column[] {
  if (regressors.length === 0) return [];
  const constants = { rootMeanSquare: rootMeanSquare(shocks) };
  const tape = tapeOf(sample, reach);
  tape
    .channel('shock')
    .fill(constants.rootMeanSquare)
    .set(shocks, reach + start);
  const columns = termColumns(regressors, tape, constants, start, shocks);
  requireIndependent(sample.subject, columns, shocks);
  return columns;
}

const isEqwma = (name: string): boolean => name.startsWith('eqwma');

/** The parameters of the variance equation, for shocks with this mean and this typical square. */
export function declare(
  { log, terms, settings }: Structure,
  columns: readonly Column[],
  meanSquare: number,
  typical: number,
): Declared[] {
  const level = log ? 1 : 0.05 * usualVariance(meanSquare, typical);
  const beta = log
    ? settings.garch === 1
      ? { lower: -STABLE, upper: STABLE }
      : {}
    : { lower: 0, upper: STABLE };
  const ranges = { alpha: log ? {} : { lower: 0 }, gamma: {}, beta };
  return [
    {
      name: 'omega',
      scale: level,
      ...(!log && {
        lower: Math.min(LEAST_INTERCEPT * typical, Math.abs(settings.fix?.omega ?? 0) || Infinity),
      }),
    },
    ...terms.map(({ name, stem }) => ({ name, ...ranges[stem] })),
    ...columns.map(({ name, values }) => ({
      name,
      scale: level / rootMeanSquare(values),
      ...(!log && isEqwma(name) && { lower: 0 }),
    })),
  ];
}

/** The conditions that bounds on single parameters cannot state. */
export function conditionsOf({ log, family, settings: { arch, garch } }: Structure): Condition[] {
  if (log) return stabilityConditions('beta', upTo(garch));
  const sum: Condition = {
    text: 'Σ beta < 1',
    parameter: `beta${garch}`,
    linear: true,
    value: (params) => upTo(garch).reduce((rest, lag) => rest - params[`beta${lag}`], STABLE),
  };
  return [
    ...upTo(family.stems.includes('gamma') ? arch : 0).map((lag) => ({
      text: `alpha${lag} + gamma${lag} ≥ 0`,
      parameter: `gamma${lag}`,
      linear: true,
      value: (params: Params) => params[`alpha${lag}`] + params[`gamma${lag}`],
    })),
    ...(garch > 1 ? [sum] : []),
  ];
}

/**
 * σ² stays positive if omega plus the regressors does on every row. That lets a coefficient be negative, as a
 * calm weekday's is. Answers the condition of the lowest row, if these parameters break it.
 */
export function brokenPositivity(all: readonly Column[], typical: number, params: Params): Condition | null {
  const columns = all.filter(({ name }) => !isEqwma(name));
  const intercept = (at: Params, row: number): number =>
    columns.reduce((sum, { name, values }) => sum + at[name] * values[row], at.omega) / typical;
  let lowest = 0;
  for (let row = 1; row < (columns[0]?.values.length ?? 0); row++) {
    if (intercept(params, row) < intercept(params, lowest)) lowest = row;
  }
  if (intercept(params, lowest) > 0) return null;
  return {
    text: 'omega + regressors > 0',
    parameter: columns.findLast(({ name, values }) => params[name] * values[lowest] < 0)?.name,
    linear: true,
    value: (at) => intercept(at, lowest) - 1e-7,
  };
}

/** Refuses parameters under which σ² could turn negative, or its recursion would not settle. */
export function checkParams(structure: Structure, params: Params): void {
  const { log, terms, settings } = structure;
  const betas = terms.filter(({ stem }) => stem === 'beta').map(({ name }) => params[name]);
  const broken = log
    ? undefined
    : params.omega <= 0
      ? 'omega > 0'
      : (terms
          .filter(({ name, stem }) => stem !== 'gamma' && params[name] < 0)
          .map(({ name }) => `${name} ≥ 0`)[0] ??
        (betas.reduce((sum, beta) => sum + beta, 0) >= 1 ? 'Σ beta < 1' : undefined) ??
        conditionsOf({ ...structure, settings: { ...settings, garch: 0 } }).find(
          ({ value }) => value(params) < -1e-8,
        )?.text);
  if (broken !== undefined)
    throw invalidOption('params', `must keep to ${broken} in ${structure.family.name}.`);
}
