import type { FitOptions, Params, Warning } from '@logvol/core';
import {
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
  upTo,
  type Column,
  type Estimate,
  type JointMean,
  type Sample,
  type Unknown,
} from '@logvol/core/internal';
import { brokenPositivity, conditionsOf, declare, regressorColumns } from './bounds';
import {
  invertibilityConditions,
  invertibilityIndex,
  invertibilityWarnings,
  isInvertible,
} from './invertibility';
import { movingWindow } from './moving-window';
import { presampleOf } from './equation';
import { startsOf } from './starts';
import type { Structure } from './structure';
import { NormalEgarchLikelihood } from './tuned/normal-egarch';
import { NormalGarchLikelihood } from './tuned/normal-garch';
import { ThresholdLikelihood } from './tuned/threshold';
import type { TunedLikelihood } from './tuned/tuned-likelihood';
import { typicalSquare } from './typical-square';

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
  /** The typical ε². */
  readonly typical: number;
}

export function settingOf(structure: Structure, sample: Sample): Setting {
  const { settings, start, reach } = structure;
  const mean = jointMean(structure.mean, sample, settings.zeros, start);
  requireRows(sample.subject, mean.count - reach, 1, `rows after a lag or window of ${reach}`);
  const columns = regressorColumns(structure, sample, mean.residuals);
  const typical = typicalSquare(mean.residuals, mean.unit ** 2);
  const declared = [
    ...mean.declared,
    ...declare(structure, columns, mean.unit ** 2, typical),
    ...structure.density.parameters,
  ];
  return { structure, sample, mean, columns, typical, unknowns: unknownsOf(declared, settings) };
}

export function generalLikelihood({ structure, mean, columns, unknowns }: Setting): RowLikelihood {
  const { family, terms, settings, density } = structure;
  const rows = mean.residuals.length;
  const meanSize = mean.shocks.size;
  const kernel = new FeatureKernel({
    features: family.features(mean.count < rows),
    terms,
    columns: columns.map(({ values }) => values),
    moving:
      meanSize > 0
        ? settings.eqwma?.map((window, column) => movingWindow(column, window, structure.log))
        : [],
    family: density,
    meanSize,
    rows,
    constants: presampleOf(structure, mean.residuals, mean.unit),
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

/** The faster likelihood of a plain first-order model, if there is one. */
export function tunedLikelihood({ structure, mean, columns, unknowns }: Setting): TunedLikelihood | null {
  const { id } = structure.family;
  const { arch, garch, dist, covariance, skip, presample } = structure.settings;
  const { residuals, count, unit } = mean;
  const plain =
    arch === 1 &&
    garch === 1 &&
    mean.shocks.size + columns.length === 0 &&
    count === residuals.length &&
    covariance !== 'kurtosis' &&
    !skip &&
    presample !== 'first5';
  if (!plain || (dist !== 'normal' && dist !== 't')) return null;
  if (id === 'egarch') return dist === 'normal' ? new NormalEgarchLikelihood(residuals, unit ** 2) : null;
  if (id === 'garch' && dist === 'normal') return new NormalGarchLikelihood(residuals, unit ** 2);
  return new ThresholdLikelihood(
    residuals,
    unit ** 2,
    unknowns.map(({ name }) => name),
  );
}

/** Maximum likelihood, with the mean, the variance and the density fitted together. */
export function estimateByLikelihood(setting: Setting, options: FitOptions): Estimate {
  const { structure, sample, mean, columns, unknowns, typical } = setting;
  const { family, settings, density, log } = structure;
  const { arch, garch, covariance } = settings;
  const meanSquare = mean.unit ** 2;
  const likelihood = tunedLikelihood(setting) ?? generalLikelihood(setting);
  const index = (params: Params): number =>
    invertibilityIndex(params, density, mean.shocks.at(thetaOf(unknowns, params)));
  const found = maximize(
    {
      likelihood,
      unknowns,
      unit: mean.unit,
      starts: (p, q) =>
        startsOf(structure, mean.residuals, meanSquare, typical, p, q).map((start) => ({
          ...mean.start,
          ...start,
        })),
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
      brokenCondition: log ? undefined : (params) => brokenPositivity(columns, typical, params),
      kinked: settings.invertible || (mean.shocks.size > 0 && (log || density.smooth === false)),
      treacherous: isTreacherous(mean.residuals, mean.unit, mean.count, mean.largest),
      optimizer: settings.optimizer,
    },
    { ...options, subject: sample.subject, covariance, start: settings.start },
  );
  const invertibilityKnown = arch === 1 && garch === 1 && columns.length === 0;
  const reached = log && invertibilityKnown ? index(found.params) : null;
  const unstable =
    reached === null
      ? []
      : invertibilityWarnings(
          found.params,
          () => mean.shocks.at(found.theta),
          () => likelihood.sigma(found.theta),
        );
  const moved =
    columns.length > 0 ||
    structure.terms.some(({ name, stem }) => stem !== 'beta' && found.params[name] !== 0);
  const plain = mean.shocks.size === 0 && structure.start === 0;
  return {
    ...found,
    constants: plain ? presampleOf(structure, mean.residuals, mean.unit) : {},
    covariance: found.covariance && joinCovariance(covariance, [found.covariance]),
    details:
      family.id === 'egarch'
        ? {
            invertibilityIndex: reached,
            invertible: reached === null ? null : isInvertible(found.params, reached),
          }
        : {},
    shocks: 'density',
    warnings: [...found.warnings, ...(garch > 0 && !moved ? [NO_SHOCKS] : []), ...unstable],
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
