import type { Warning } from '@logvol/core';
import { requireRows, type Sample } from '@logvol/core/internal/data';
import { FeatureKernel, isTreacherous, type JointMean } from '@logvol/core/internal/likelihood';
import type { VarianceSearch } from '@logvol/core/internal/model';
import { upTo } from '@logvol/core/internal/options';
import {
  requireIndependent,
  rootMeanSquare,
  tapeWithShocks,
  termColumns,
  type Column,
} from '@logvol/core/internal/process';
import { presampleOf } from './equation';
import type { Setting, Structure } from './family';
import { movingWindow } from './moving-window';
import { tailStart } from './starts';
import { typicalSquare } from './typical-square';

const NO_SHOCKS: Warning = {
  code: 'weak-identification',
  message:
    'No past shock moves the variance at these estimates, so beta and its standard error mean nothing.',
};

/** The variance regressors on the rows that `shocks` covers. */
export function regressorColumns(
  { regressors, reach, start }: Structure,
  sample: Sample,
  shocks: Float64Array,
): Column[] {
  if (regressors.length === 0) return [];
  const constants = { rootMeanSquare: rootMeanSquare(shocks) };
  const tape = tapeWithShocks(sample, reach, shocks, constants.rootMeanSquare);
  const columns = termColumns(regressors, tape, constants, start, shocks);
  requireIndependent(sample.subject, columns, shocks);
  return columns;
}

function kernelOf({ structure, mean, columns }: Setting): FeatureKernel {
  const { family, terms, settings, density } = structure;
  const meanSize = mean.shocks.size;
  return new FeatureKernel({
    features: family.features,
    terms,
    columns: columns.map(({ values }) => values),
    moving:
      meanSize > 0
        ? settings.eqwma?.map((window, column) => movingWindow(column, window, family.features.log))
        : [],
    family: density,
    meanSize,
    shocks: mean.residuals,
    constants: presampleOf(structure, mean.residuals, mean.unit),
  });
}

/** The search of any equation that is linear in its features. Its family brings the bounds, starts and conditions. */
export function linearSearch(structure: Structure, sample: Sample, mean: JointMean): VarianceSearch {
  const { family, settings, reach, terms } = structure;
  const { arch, garch, covariance, skip, presample } = settings;
  const { residuals, count, unit } = mean;
  requireRows(sample.subject, count - reach, 1, `rows after a lag or window of ${reach}`);
  const columns = regressorColumns(structure, sample, residuals);
  const isPlain =
    arch === 1 &&
    garch === 1 &&
    mean.shocks.size + columns.length === 0 &&
    count === residuals.length &&
    covariance !== 'kurtosis' &&
    !skip &&
    presample !== 'first5';
  const setting = { structure, sample, mean, columns, isPlain, typical: typicalSquare(residuals, unit ** 2) };
  const own = family.search(setting);
  return {
    orders: {
      arch: upTo(arch).map((lag) => [`alpha${lag}`, `gamma${lag}`]),
      garch: upTo(garch).map((lag) => [`beta${lag}`]),
    },
    treacherous: isTreacherous(residuals, unit, count, mean.largest),
    kernel: () => kernelOf(setting),
    ...own,
    starts: (p, q) =>
      own.starts(p, q).map((start) => (q === 0 ? { ...tailStart(setting), ...start } : start)),
    conclude(found, likelihood) {
      const added = own.conclude?.(found, likelihood);
      const moved =
        columns.length > 0 || terms.some(({ name, stem }) => stem !== 'beta' && found.params[name] !== 0);
      const hasPath = mean.shocks.size === 0 && structure.start === 0;
      return {
        ...added,
        warnings: [
          ...found.warnings,
          ...(garch > 0 && !moved ? [NO_SHOCKS] : []),
          ...(added?.warnings ?? []),
        ],
        hasBeta: garch > 0 && moved,
        // Under `missing`, the filter also leaves out a residual that is 0 to rounding, which the likelihood counts.
        ...(!hasPath && settings.zeros === 'keep' && { sigma: likelihood.sigma(found.theta) }),
        ...(hasPath && {
          constants: presampleOf(structure, residuals, unit),
          path: {
            mean: new Float64Array(sample.length),
            shocks: residuals,
            sigma: likelihood.sigma(found.theta),
          },
        }),
      };
    },
  };
}
