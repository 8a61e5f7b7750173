import type { ByName, MultivariateFit } from '@logvol/multivariate';
import { mapNamed } from '@logvol/core/internal/options';
import { seal, type SavedSeries } from '../format';
import type { SavedMultivariateFit } from './format';
import type { SystemBeforeLast } from './before-last';
import { lastingWarnings, savedModel, saveUnivariateFit, type SaveOptions } from '../univariate/save';

export interface SaveMultivariateOptions extends Pick<SaveOptions, 'source'> {
  /** For a fit that was restored, the saved account of each series, which then carries over. */
  readonly restoredFrom?: ByName<SavedSeries>;
  readonly beforeLast?: SystemBeforeLast;
}

export function saveMultivariateFit(
  fit: MultivariateFit,
  { source, restoredFrom, beforeLast: earlier }: SaveMultivariateOptions = {},
): SavedMultivariateFit {
  const { margin, margins = {}, ...options } = fit.model.options;
  const { granger, logLikelihood, aic, bic, freeParameters, converged, details } = fit;
  const warnings = lastingWarnings(fit.warnings);
  const { correlation } = fit;
  const { params, target, standardErrors, covariance, composite, used, constancy } = correlation;
  return seal({
    kind: 'multivariate',
    model: {
      ...(JSON.parse(JSON.stringify(options)) as typeof options),
      margin: savedModel(margin),
      margins: mapNamed(margins, savedModel),
    },
    names: fit.names,
    equations: mapNamed(fit.equations, (equation, name) =>
      saveUnivariateFit(equation, {
        name,
        source,
        restoredFrom: restoredFrom?.[name],
        beforeLast: earlier?.equations[name],
      }),
    ),
    correlation: {
      ...{ params, target, standardErrors, covariance, composite, used, constancy },
      ...(correlation.negativeTarget && { negativeTarget: correlation.negativeTarget }),
      logLikelihood: correlation.logLikelihood,
      converged: correlation.converged,
      warnings: correlation.warnings,
    },
    findings: { granger, logLikelihood, aic, bic, freeParameters, converged, warnings, details },
    state: fit.state,
    ...(earlier?.joint && { beforeLast: earlier.joint }),
    empiricalShocks: mapNamed(fit.empiricalShocks, (shocks) => Array.from(shocks)),
  } as const);
}
