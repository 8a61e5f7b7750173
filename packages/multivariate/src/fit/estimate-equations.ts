import type { Fit, RowData } from '@logvol/core';
import { dataFor } from '@logvol/core/internal/checks';
import { estimationWarnings, fitOfEstimate } from '@logvol/core/internal/model';
import { sortedPlaces } from '../by-name';
import { linkedData } from '../process/filter-equations';
import { estimateFull } from '../full/estimate-full';
import { dataFromPaths, dataFromReturns } from '../system/link-data';
import type { System } from '../system/system';

export interface EstimatedEquations {
  readonly fits: readonly Fit[];
  /** The rows that each fit saw, links included. */
  readonly rows: readonly RowData[];
  readonly varmaLogLikelihood: number | null;
}

/** Each equation's rows when they are estimated one by one. The links of the variances come from the means' residuals. */
export function separateData(system: System, series: readonly Float64Array[], data: RowData): RowData[] {
  const rows = dataFromReturns(system, series, data);
  if (system.settings.feedback === 'none') return rows;
  const alone = system.margins.map(({ alone, name }, i) =>
    alone.fit(series[i], { ...rows[i], name, standardErrors: false }),
  );
  return dataFromPaths(system, alone, data);
}

function estimateJointly(
  system: System,
  series: readonly Float64Array[],
  data: RowData,
  standardErrors: boolean,
): EstimatedEquations {
  const { margins, names } = system;
  const own = dataFromReturns(system, series, data);
  const order = sortedPlaces(names);
  const found = estimateFull(
    order.map((i) => ({
      name: names[i],
      model: margins[i].alone,
      returns: series[i],
      data: own[i],
      dropped: margins[i].dropped,
    })),
    { standardErrors },
  );
  const estimates = names.map((_, i) => {
    const estimate = found.estimates[order.indexOf(i)];
    const general = estimationWarnings(estimate.converged, estimate.covariance !== null || !standardErrors);
    return { ...estimate, warnings: [...general, ...estimate.warnings] };
  });
  const equations = estimates.map(({ params, constants }, i) =>
    margins[i].linked.withParams(params, constants),
  );
  const rows = linkedData(system, equations, series, data);
  const fits = equations.map((process, i) =>
    fitOfEstimate(process, estimates[i], series[i], { ...rows[i], name: names[i] }),
  );
  return { fits, rows, varmaLogLikelihood: found.varmaLogLikelihood };
}

export function estimateEquations(
  system: System,
  series: readonly Float64Array[],
  data: RowData,
  standardErrors: boolean,
): EstimatedEquations {
  if (system.settings.feedback === 'full') return estimateJointly(system, series, data, standardErrors);
  const rows = separateData(system, series, data);
  const fits = system.margins.map(({ linked, name }, i) =>
    linked.fit(series[i], { ...dataFor(linked, rows[i]), name, standardErrors }),
  );
  return { fits, rows, varmaLogLikelihood: null };
}
