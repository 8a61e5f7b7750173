import type { Model } from '@logvol/core';
import { createModel, densityFamily } from '@logvol/core/internal';
import { estimateByArma } from './arma-method/estimate';
import { refitterFor } from './arma-method/refitter';
import { logGarchEquation } from './equation';
import { estimateByOls } from './ols/estimate';
import { resolveOptions, type LogGarchOptions } from './options';
import { estimateByLikelihood } from './qml/estimate';
import { parameterNames, structureOf } from './structure';

const estimators = { arma: estimateByArma, ols: estimateByOls, qml: estimateByLikelihood };

/**
 * The log-GARCH(P,Q)-X model, in which ln σ² is linear in past ln ε², its own past and regressors.
 * No coefficient has a sign constraint, and a zero return counts as missing.
 */
export function logGarch(options: LogGarchOptions = {}): Model<LogGarchOptions> {
  const settings = resolveOptions(options);
  const structure = structureOf(settings);
  const { name, mean, regressors, start, first } = structure;
  return createModel({
    id: 'log-garch',
    version: 1,
    name,
    options: settings,
    mean,
    zeros: settings.zeros,
    density: densityFamily(settings.dist),
    regressors,
    columns: settings.g?.columns ?? [],
    start,
    first,
    counted: first + (settings.skip ?? 0),
    parameterNames: (params) => parameterNames(structure, params),
    variance: (params, density) => logGarchEquation(structure, params, density),
    refitter: refitterFor(structure),
    estimate: (sample, fitOptions) => estimators[settings.method](structure, sample, fitOptions),
  });
}
