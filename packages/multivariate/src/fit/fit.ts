import { LogvolError, type Fit } from '@logvol/core';
import { unusedColumnsWarnings } from '@logvol/core/internal/checks';
import { ownColumn, rowDataOf } from '@logvol/core/internal/data';
import { check, readOptions, rowChecks } from '@logvol/core/internal/options';
import {
  correlation as correlationModel,
  type CorrelationFindings,
  type CorrelationModel,
  type CorrelationProcess,
  type SeriesByName,
} from '@logvol/dcc';
import { byName } from '../by-name';
import { estimateEquations } from './estimate-equations';
import { linkedData, stateAfter } from '../process/filter-equations';
import { findingsOf, updatedWarnings } from './findings';
import { jointShocks } from './joint-shocks';
import { joinPaths, standardized } from '../process/path';
import { createProcess } from '../process/process';
import { namesOf, plainSeries, readSeries } from '../read-series';
import type { EquationsState } from '../process/stepper';
import { systemOf, type System } from '../system/system';
import type {
  ByName,
  MultivariateFindings,
  MultivariateFit,
  MultivariateFitOptions,
  MultivariateModel,
  MultivariateProcess,
  MultivariateState,
} from '../types';

/** What `update` leaves as it is, but for the warnings about new observations. */
interface Lasting extends MultivariateProcess, MultivariateFindings {
  /** Works out `empiricalShocks` when they are first read. */
  readonly jointLaw: () => ByName<Float64Array>;
}

const fitChecks = { ...rowChecks, standardErrors: check.flag };

export function correlationOf({
  options: { correlation: kind, joint, composite },
}: MultivariateModel): CorrelationModel {
  return correlationModel({ kind, joint, composite });
}

function createFit(
  system: System,
  lasting: Lasting,
  fits: readonly Fit[],
  correlation: MultivariateFit['correlation'],
  state: EquationsState,
): MultivariateFit {
  const { jointLaw, ...rest } = lasting;
  return {
    ...rest,
    get empiricalShocks() {
      return jointLaw();
    },
    ...joinPaths(system, fits, correlation, state),
    equations: byName(system.names, (i) => fits[i]),
    correlation,
    update(values, given = {}) {
      const [returns, data] = plainSeries(values, given, lasting.model, state);
      readOptions('update()', data, rowChecks);
      const series = readSeries(returns, system.names);
      const rows = linkedData(system, fits, series, data, state);
      const later = fits.map((fit, i) => fit.update(series[i], rows[i]));
      const path = correlation.filter(standardized(system, later), { state: correlation.state });
      const warnings = updatedWarnings(system, lasting.warnings, fits, later);
      return createFit(
        system,
        { ...lasting, warnings },
        later,
        { ...correlation, ...path },
        stateAfter(system, later, state),
      );
    },
  };
}

export function fit(
  model: MultivariateModel,
  returns: SeriesByName,
  options: MultivariateFitOptions,
): MultivariateFit {
  const { standardErrors = true } = readOptions('fit()', options, fitChecks);
  const system = systemOf(model.options, namesOf(returns));
  const { names } = system;
  const series = readSeries(returns, names);
  if (names.length >= series[0].length) {
    const message = `There are ${names.length} series and ${series[0].length} observations, and correlations need more observations than series. Give more data, or fewer series.`;
    throw new LogvolError('too-short', message);
  }
  const estimated = estimateEquations(system, series, rowDataOf(options), standardErrors);
  const { fits, rows } = estimated;
  const correlation = correlationOf(model).fit(standardized(system, fits), {
    standardErrors,
    margins: byName(names, (i) => ({ fit: fits[i], data: rows[i] })),
  });
  const process = createProcess(model, { system, equations: fits, correlation });
  let shocks: ByName<Float64Array> | undefined;
  const findings = findingsOf(system, estimated, correlation, process.persistence);
  const own = fits.flatMap(({ model: { observed } }, i) => (observed ? ownColumn(observed, names[i]) : []));
  const unused = unusedColumnsWarnings({ columns: [...model.columns, ...own] }, options);
  const lasting = {
    ...process,
    ...findings,
    warnings: [...findings.warnings, ...unused],
    jointLaw: () => (shocks ??= jointShocks(system, fits, correlation)),
  };
  return createFit(system, lasting, fits, correlation, stateAfter(system, fits));
}

/** A fit without its paths. */
export interface StoredMultivariateFit {
  /** The equations' fits, restored at their states. */
  readonly equations: ByName<Fit>;
  readonly correlation: Pick<CorrelationProcess, 'params' | 'target' | 'negativeTarget'> &
    CorrelationFindings;
  readonly findings: MultivariateFindings;
  readonly empiricalShocks: ByName<Float64Array>;
  readonly state: MultivariateState;
}

/** A fit that was stored, at its state. Its paths are empty. */
export function resumeMultivariate(model: MultivariateModel, stored: StoredMultivariateFit): MultivariateFit {
  const system = systemOf(model.options, Object.keys(stored.equations));
  const fits = Object.values(stored.equations);
  const { state, findings } = stored;
  const rule = correlationOf(model).withParams(
    { ...stored.correlation.params, negativeTarget: stored.correlation.negativeTarget },
    stored.correlation.target,
    system.names,
  );
  const path = rule.filter(
    byName(system.names, () => []),
    { state: state.correlation },
  );
  const correlation = { ...stored.correlation, ...rule, ...path };
  const process = createProcess(model, { system, equations: fits, correlation });
  const lasting = { ...process, ...findings, jointLaw: () => stored.empiricalShocks };
  return createFit(system, lasting, fits, correlation, { margins: state.margins, history: state.history });
}
