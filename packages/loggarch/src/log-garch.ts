import type { Model, TypedModel } from '@logvol/core';
import { estimatorFactory } from '@logvol/core/internal/model';
import { estimateByArma } from './arma-method/estimate';
import { refitterFor } from './arma-method/refitter';
import { logGarchEquation } from './equation';
import { inLogForm } from './log-form';
import { estimateByOls } from './ols/estimate';
import {
  checkSettings,
  defaultsFor,
  logGarchOptions,
  zeroPolicyOf,
  type LogGarchOptions,
  type Settings,
} from './options';
import { givenConstants } from './presample';
import { estimateByLikelihood } from './qml/estimate';
import { parameterNames, structureOf, type Notation } from './structure';

const estimators = { arma: estimateByArma, ols: estimateByOls, qml: estimateByLikelihood };

/** The maker of log-GARCH models, under the names by which their messages call them. */
export const logGarchAs = (
  name: string,
  notation?: Notation,
): ((options: LogGarchOptions) => Model<LogGarchOptions>) =>
  estimatorFactory<LogGarchOptions, Settings>({
    id: 'log-garch',
    version: 1,
    name,
    description: 'the log of the variance follows past log squared shocks, and regressors of either sign',
    example: {
      omega: { about: 'level', value: 0, min: -0.5, max: 0.5 },
      alpha1: { about: 'last shock', value: 0.1, min: 0, max: 0.5 },
      beta1: { about: 'last variance', value: 0.8, min: 0, max: 0.99 },
    },
    options: logGarchOptions,
    defaults: defaultsFor,
    equation(settings) {
      checkSettings(settings);
      const structure = structureOf(settings, notation);
      const { name, mean, regressors, start, first } = structure;
      const maximized = settings.method === 'qml';
      return {
        name,
        mean,
        regressors,
        columns: settings.g?.columns ?? [],
        start,
        first,
        zeros: zeroPolicyOf(settings),
        constants: givenConstants(settings),
        criterion: inLogForm({
          kind: maximized ? 'likelihood' : 'log-least-squares',
          maximized,
          meanFirst: true,
        }),
        parameterNames: (params) => parameterNames(structure, params),
        variance: (params, density) => logGarchEquation(structure, params, density),
        refitter: refitterFor(structure),
        estimate: (sample, fitOptions) => estimators[settings.method](structure, sample, fitOptions),
      };
    },
  });

const make = logGarchAs('log-GARCH');

/**
 * The log-GARCH(P,Q)-X model, in which ln σ² is linear in past ln ε², its own past and regressors.
 * No coefficient has a sign constraint, and a zero return counts as missing.
 */
export function logGarch(
  options: LogGarchOptions = {},
): TypedModel<LogGarchOptions, 'omega' | 'alpha1' | 'beta1'> {
  return make(options);
}

/** The options, checked and with their defaults. */
export function resolveOptions(options: LogGarchOptions): Settings {
  return make(options).options as Settings;
}
