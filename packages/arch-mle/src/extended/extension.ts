import type { Equation, FitOptions, LikelihoodOptions, Params, RegressorOptions } from '@logvol/core';
import { requireRows, type Sample } from '@logvol/core/internal/data';
import { isTreacherous, type JointMean } from '@logvol/core/internal/likelihood';
import type { DirectEquation, VarianceSearch } from '@logvol/core/internal/model';
import { invalidOption } from '@logvol/core/internal/options';
import {
  bindTerms,
  regressorOptions,
  rootMeanSquare,
  termsWith,
  type Recursion,
  type Tape,
  type VarianceEquation,
} from '@logvol/core/internal/process';
import type { Density } from '@logvol/distributions';
import type { Known, Setting, Settings, Structure } from '../linear/family';
import { regressorColumns } from '../linear/search';
import { structureOf } from '../linear/structure';
import { typicalSquare } from '../linear/typical-square';
import { squaresFamily } from '../squares/family';

export interface ExtensionOptions extends LikelihoodOptions, Omit<RegressorOptions, 'eqwma'> {
  /** Zeros are ordinary values (`keep`) by default. */
  readonly zeros?: 'keep' | 'missing';
}

const { eqwma: _eqwma, ...ofIntercept } = regressorOptions;

/** The regressors that an extension adds to its omega. */
export const interceptOptions = ofIntercept;

/** An extension on one sample. */
export interface Problem extends Omit<Setting, 'isPlain'> {
  readonly warmStart?: Params;
}

/** A variance equation with parameters. `intercept` gives omega plus the regressors at an index of the tape. */
export interface ExtendedEquation extends Omit<
  VarianceEquation,
  'lags' | 'equation' | 'sampleConstants' | 'bind'
> {
  /** The equation that has the intercept, less that. */
  readonly shown: Equation;
  /** Equations that are shown after it. */
  readonly further?: readonly Equation[];
  bind(tape: Tape, constants: Params, intercept: (t: number) => number): Recursion;
}

/** What sets apart a model that goes beyond an equation linear in its features. Its θ is omega, `names`, then the regressors'. */
export interface Extension extends Pick<DirectEquation, 'observed' | 'criterion'> {
  readonly name: string;
  readonly names: readonly string[];
  readonly lags: number;
  /** Whether σ² of the first observation is the mean of ε² itself. */
  readonly startsAtMean?: boolean;
  /** The first of its conditions that parameters break. */
  brokenBound(params: Params): string | undefined;
  equation(known: Known): ExtendedEquation;
  search(problem: Problem): Omit<VarianceSearch, 'conclude'> & Partial<Pick<VarianceSearch, 'conclude'>>;
}

/** The mean, the density, the orders and the regressors, which are those of the GARCH within an extension. */
export function garchStructure(settings: Settings, asymmetric = false): Structure {
  const { arch = 1, garch = 1 }: Partial<Settings> = settings;
  return structureOf(squaresFamily({ name: 'GARCH', asymmetric }), { ...settings, arch, garch });
}

/** The text of the first condition that does not hold. */
export function firstBroken(conditions: Readonly<Record<string, boolean>>): string | undefined {
  return Object.keys(conditions).find((text) => !conditions[text]);
}

function varianceOf(
  extension: Extension,
  structure: Structure,
  params: Params,
  density: Density,
): VarianceEquation {
  const regressors = termsWith(structure.regressors, params);
  const {
    shown,
    further = [],
    bind,
    ...own
  } = extension.equation({ structure, params, density, feedback: [] });
  const terms = [
    { parameter: 'omega', symbol: '' },
    ...shown.terms,
    ...regressors.map(({ name, symbol }) => ({ parameter: name, symbol })),
  ];
  const equations = [{ ...shown, terms }, ...further];
  const { omega } = params;
  return {
    ...own,
    lags: Math.max(extension.lags, structure.reach),
    inner: equations.slice(0, -1),
    equation: equations[equations.length - 1],
    sampleConstants(shocks) {
      const root = rootMeanSquare(shocks);
      return { rootMeanSquare: root, ...(extension.startsAtMean && { firstSigma: root }) };
    },
    bind(tape, constants) {
      const others = bindTerms(regressors, params, tape, constants);
      return bind(tape, constants, regressors.length > 0 ? (t) => omega + others(t) : () => omega);
    },
  };
}

/** The equation of an extension, to be fitted by the shared search. */
export function extendedEquation(extension: Extension, structure: Structure): DirectEquation {
  const { name, names, observed, criterion } = extension;
  const { mean, density, regressors, start } = structure;
  return {
    name: regressors.length > 0 ? `${name}-X` : name,
    mean,
    density,
    regressors,
    start,
    observed,
    ...(criterion && { criterion }),
    parameterNames: (params) => [
      'omega',
      ...names,
      ...termsWith(regressors, params).map((term) => term.name),
    ],
    checkParams(params) {
      const broken = extension.brokenBound(params);
      if (broken !== undefined) throw invalidOption('params', `must keep to ${broken} in ${name}.`);
    },
    variance: (params, law) => varianceOf(extension, structure, params, law),
    search(sample: Sample, joint: JointMean, { warmStart }: FitOptions): VarianceSearch {
      const { residuals, count, unit, largest } = joint;
      requireRows(sample.subject, count, 1 + names.length);
      const columns = regressorColumns(structure, sample, residuals);
      const typical = typicalSquare(residuals, unit ** 2);
      return {
        treacherous: isTreacherous(residuals, unit, count, largest),
        kinked: joint.shocks.size > 0 && density.smooth === false,
        conclude: () => ({ hasBeta: names.includes('beta1') }),
        ...extension.search({ structure, sample, mean: joint, columns, typical, warmStart }),
      };
    },
  };
}
