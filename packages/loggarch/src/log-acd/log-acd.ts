import {
  LogvolError,
  type MeanOptions,
  type Model,
  type ModelDescriptor,
  type TypedModel,
} from '@logvol/core';
import { dataFor } from '@logvol/core/internal/checks';
import { likelihoodOptions } from '@logvol/core/internal/likelihood';
import { check, hasShape, invalidOption, named, option, say } from '@logvol/core/internal/options';
import { meanOptions } from '@logvol/core/internal/process';
import { plainData } from '@logvol/core/internal/data';
import { logGarchAs } from '../log-garch';
import { logGarchOptions, type LogGarchOptions } from '../options';
import { fitInLevels, processInLevels } from './in-levels';
import { signedRoots } from './signed-roots';
import { rewording } from './wording';

/** The options of log-GARCH that speak of returns, and have no meaning for a positive series. */
const FOREIGN = ['power', 'threshold', 'thresholdLags', 'zeroReplacement', 'minShock'] as const;

export interface LogAcdOptions extends Omit<
  LogGarchOptions,
  keyof MeanOptions | (typeof FOREIGN)[number] | 'zeros'
> {
  /** The column of `x` that holds 1 or −1 for each observation, such as the sign of the price change. Asymmetry needs it. */
  readonly direction?: string;
  /** A zero always counts as missing. `exact` uses the Kalman filter. */
  readonly zeros?: 'missing' | 'exact';
}

const isForeign = (name: string): boolean =>
  Object.hasOwn(meanOptions, name) || FOREIGN.some((other) => other === name);

/** Refuses what log-GARCH would take and log-ACD cannot. Log-GARCH checks the rest. */
function checkOptions(options: LogAcdOptions): void {
  if (!hasShape(options, { what: 'options', keys: [] })) {
    throw new LogvolError('invalid-option', 'The options of log-ACD must be an object.');
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || Object.hasOwn(descriptor.options, name)) continue;
    if (!isForeign(name)) throw invalidOption(name, 'does not apply to log-ACD. Leave it out.');
    throw invalidOption(
      name,
      'does not apply to log-ACD, whose one equation is that of the mean ψ. Leave it out.',
    );
  }
  if (options.zeros !== undefined) check.oneOf('missing', 'exact')(options.zeros, 'zeros');
  const fix = say`needs directions. Name a column of 1 and -1 in ${named('direction')}.`;
  if (options.direction !== undefined) check.text(options.direction, 'direction');
  else if ((options.asymmetry ?? 'none') !== 'none') throw invalidOption('asymmetry', fix);
  else if (options.dist === 'skew-t') throw invalidOption('dist', say`skew-t ${fix}`);
}

const ofRoots = logGarchAs('log-ACD', {
  name: (arch, garch, hasX) => `log-${hasX ? 'MEM' : 'ACD'}(${arch},${garch ?? 0})`,
  variance: 'ψ',
  square: 'x',
  signed: 'd',
});

const directionOption = option.text({
  group: 'Model',
  advanced: true,
  label: 'Directions',
  help: 'the column of 1 and -1 that an asymmetry needs',
  placeholder: 'COLUMN',
  namesColumns: true,
});

const descriptor: ModelDescriptor = {
  id: 'log-acd',
  name: 'log-ACD',
  description: 'log-GARCH for a positive series, such as durations or volumes',
  series: 'levels',
  options: {
    ...Object.fromEntries(
      Object.entries({ ...likelihoodOptions, ...logGarchOptions }).filter(([name]) => !isForeign(name)),
    ),
    zeros: {
      ...logGarchOptions.zeros,
      choices: { missing: 'Missing', exact: 'Missing, by the Kalman filter' },
      check: check.oneOf('missing', 'exact'),
    },
    direction: directionOption,
  },
};

/**
 * The log-ACD model of a positive series x, such as durations or volumes; with regressors it is log-MEM-X.
 * It is log-GARCH-X for ε = d √x with directions d = ±1, so the conditional mean of x is ψ = σ².
 */
export function logAcd(options: LogAcdOptions = {}): TypedModel<LogAcdOptions, 'omega' | 'alpha1' | 'beta1'> {
  checkOptions(options);
  const { direction, ...rest } = options;
  const inner = rewording(() => ofRoots(rest));
  const settled = Object.entries(inner.options).filter(([name]) => !isForeign(name));
  const model: Model<LogAcdOptions> = Object.freeze({
    ...inner,
    id: 'log-acd',
    series: 'levels',
    descriptor,
    withOptions: (other) => logAcd(other),
    options: Object.freeze({ ...Object.fromEntries(settled), ...(direction && { direction }) }),
    columns: Object.freeze([...new Set([...inner.columns, ...(direction ? [direction] : [])])]),
    fit: (series, options = {}) =>
      rewording(() => {
        const [values, fitOptions] = plainData(series, options, model.columns);
        const { levels, roots } = signedRoots(values, fitOptions, direction);
        // The direction is read here, so the inner model must not report it as unused.
        const columns = Object.keys(fitOptions?.x ?? {}).filter(
          (name) => name !== direction || inner.columns.includes(name),
        );
        const given = fitOptions && dataFor({ columns }, fitOptions);
        return fitInLevels(inner.fit(roots, given), levels, { model, direction });
      }),
    withParams: (params, constants) =>
      rewording(() => processInLevels(inner.withParams(params, constants), { model, direction })),
  } satisfies Model<LogAcdOptions>);
  return model;
}
