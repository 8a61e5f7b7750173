import type { Params } from '@logvol/core';
import { STABLE, type Condition, type Declared } from '@logvol/core/internal/likelihood';
import { upTo } from '@logvol/core/internal/options';
import { rootMeanSquare, type Column } from '@logvol/core/internal/process';
import { total } from '@logvol/linalg/internal';
import { byLag, type Structure } from '../linear/family';
import { usualVariance } from '../linear/typical-square';

/** The least intercept of an equation in σ², as a share of the typical ε². The mean of ε² can dwarf a true omega. */
const LEAST_INTERCEPT = 1e-12;

const isEqwma = (name: string): boolean => name.startsWith('eqwma');

/** The parameters of the variance equation, for shocks with this mean and this typical square. */
export function declare(
  { terms, settings }: Structure,
  columns: readonly Column[],
  meanSquare: number,
  typical: number,
): Declared[] {
  const level = 0.05 * usualVariance(meanSquare, typical);
  const ranges = { alpha: { lower: 0 }, gamma: {}, beta: { lower: 0, upper: STABLE } };
  return [
    {
      name: 'omega',
      scale: level,
      lower: Math.min(LEAST_INTERCEPT * typical, Math.abs(settings.fix?.omega ?? 0) || Infinity),
    },
    ...terms.map(({ name, stem }) => ({ name, ...ranges[stem] })),
    ...columns.map(({ name, values }) => ({
      name,
      scale: level / rootMeanSquare(values),
      ...(isEqwma(name) && { lower: 0 }),
    })),
  ];
}

function persistenceCap({ terms }: Structure, most: number): Condition {
  return {
    text: `Σ (alpha + gamma/2 + beta) ≤ ${most}`,
    parameter: terms.at(-1)?.name,
    linear: true,
    value: (params) =>
      terms.reduce((rest, { name, stem }) => rest - (stem === 'gamma' ? 0.5 : 1) * params[name], most),
  };
}

/** The conditions that bounds on single parameters cannot state. */
export function conditionsOf(structure: Structure): Condition[] {
  const { family, settings } = structure;
  const { arch, garch, maxPersistence } = settings;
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
    ...(maxPersistence === undefined ? [] : [persistenceCap(structure, maxPersistence)]),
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

export function brokenBound(structure: Structure, params: Params): string | undefined {
  const { terms, settings } = structure;
  const negative = terms.find(({ name, stem }) => stem !== 'gamma' && params[name] < 0);
  if (params.omega <= 0) return 'omega > 0';
  if (negative) return `${negative.name} ≥ 0`;
  if (total(byLag({ structure, params }).beta) >= 1) return 'Σ beta < 1';
  const others = conditionsOf({ ...structure, settings: { ...settings, garch: 0 } });
  return others.find(({ value }) => value(params) < -1e-8)?.text;
}
