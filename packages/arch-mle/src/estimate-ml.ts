import {
  countPresent,
  FeatureKernel,
  isTreacherous,
  joinCovariance,
  jointMean,
  maximize,
  requireRows,
  RowLikelihood,
  stabilityConditions,
  thetaOf,
  unknownsOf,
  type Column,
  type Estimate,
  type FitOptions,
  type JointMean,
  type Params,
  type Sample,
  type Unknown,
  type Warning,
} from '@logvol/core';
import { brokenPositivity, conditionsOf, declare, regressorColumns } from './bounds';
import { FirstOrderLikelihood } from './first-order-likelihood';
import { invertibilityConditions, invertibilityIndex, isInvertible } from './invertibility';
import { movingWindow } from './moving-window';
import { presampleOf } from './equation';
import { startsOf } from './starts';
import { upTo, type Structure } from './structure';

const NO_SHOCKS: Warning = {
  code: 'weak-identification',
  message:
    'No past shock moves the variance at these estimates, so beta and its standard error mean nothing.',
};

export interface Setting {
  readonly structure: Structure;
  readonly sample: Sample;
  readonly mean: JointMean;
  readonly columns: readonly Column[];
  readonly unknowns: readonly Unknown[];
}

export function settingOf(structure: Structure, sample: Sample): Setting {
  const { settings, start, reach } = structure;
  const mean = jointMean(structure.mean, sample, settings.zeros, start);
  requireRows(
    sample.subject,
    countPresent(mean.residuals) - reach,
    1,
    `rows after a lag or window of ${reach}`,
  );
  const columns = regressorColumns(structure, sample, mean.residuals);
  const declared = [
    ...mean.declared,
    ...declare(structure, columns, mean.unit ** 2),
    ...structure.density.parameters,
  ];
  return { structure, sample, mean, columns, unknowns: unknownsOf(declared, settings) };
}

export function generalLikelihood({ structure, mean, columns, unknowns }: Setting): RowLikelihood {
  const { family, terms, settings, density } = structure;
  const rows = mean.residuals.length;
  const meanSize = mean.shocks.size;
  const kernel = new FeatureKernel({
    features: family.features(countPresent(mean.residuals) < rows),
    terms,
    columns: columns.map(({ values }) => values),
    moving:
      meanSize > 0
        ? settings.eqwma?.map((window, column) => movingWindow(column, window, structure.log))
        : [],
    family: density,
    meanSize,
    rows,
    constants: presampleOf(structure, mean.residuals),
  });
  const start = thetaOf(unknowns, mean.start);
  return new RowLikelihood({
    size: unknowns.length,
    shocks: mean.shocks,
    kernel,
    family: density,
    shift: family.shift,
    skip: settings.skip,
    start,
  });
}

function isPlainFirstOrder({ structure: { family, settings }, mean, unknowns }: Setting): boolean {
  return (
    family.id === 'garch' &&
    settings.dist === 'normal' &&
    settings.covariance !== 'kurtosis' &&
    !settings.skip &&
    settings.presample !== 'first5' &&
    unknowns.map(({ name }) => name).join() === 'omega,alpha1,beta1' &&
    countPresent(mean.residuals) === mean.residuals.length
  );
}

/** Maximum likelihood, with the mean, the variance and the density fitted together. */
export function estimateByLikelihood(setting: Setting, options: FitOptions): Estimate {
  const { structure, sample, mean, columns, unknowns } = setting;
  const { family, settings, density, log } = structure;
  const { arch, garch, covariance } = settings;
  const meanSquare = mean.unit ** 2;
  const likelihood = isPlainFirstOrder(setting)
    ? new FirstOrderLikelihood(mean.residuals)
    : generalLikelihood(setting);
  const index = (params: Params): number =>
    invertibilityIndex(params, density, mean.shocks.at(thetaOf(unknowns, params)));
  const found = maximize(
    {
      likelihood,
      unknowns,
      unit: mean.unit,
      starts: (p, q) =>
        startsOf(structure, mean.residuals, meanSquare, p, q).map((start) => ({ ...mean.start, ...start })),
      orders: {
        arch: upTo(arch).map((lag) => [`alpha${lag}`, `gamma${lag}`]),
        garch: upTo(garch).map((lag) => [`beta${lag}`]),
      },
      shapes: density.parameters.length,
      conditions: [
        ...conditionsOf(structure),
        ...stabilityConditions('ma', structure.mean.ma, -1),
        ...(settings.invertible ? invertibilityConditions(index) : []),
      ],
      brokenCondition: log ? undefined : (params) => brokenPositivity(columns, meanSquare, params),
      kinked: settings.invertible || (mean.shocks.size > 0 && (log || density.smooth === false)),
      treacherous: isTreacherous(mean.residuals, mean.unit),
      optimizer: settings.optimizer,
    },
    { ...options, subject: sample.subject, covariance, start: settings.start },
  );
  const invertibilityKnown = arch === 1 && garch === 1 && columns.length === 0;
  const reached = log && invertibilityKnown ? index(found.params) : null;
  const moved =
    columns.length > 0 ||
    structure.terms.some(({ name, stem }) => stem !== 'beta' && found.params[name] !== 0);
  const plain = mean.shocks.size === 0 && structure.start === 0;
  return {
    ...found,
    constants: plain ? presampleOf(structure, mean.residuals) : {},
    covariance: found.covariance && joinCovariance(covariance, [found.covariance]),
    details:
      family.id === 'egarch'
        ? {
            invertibilityIndex: reached,
            invertible: reached === null ? null : isInvertible(found.params, reached),
          }
        : {},
    shocks: 'density',
    warnings: [...found.warnings, ...(garch > 0 && !moved ? [NO_SHOCKS] : [])],
    hasBeta: garch > 0 && moved,
    path: plain
      ? {
          mean: new Float64Array(sample.length),
          shocks: mean.residuals,
          sigma: likelihood.sigma(found.theta),
        }
      : undefined,
  };
}
