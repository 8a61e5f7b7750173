import { check, invalidOption, named, say } from '@logvol/core/internal/options';
import type { FieldEntry } from '../jobs/types/compare';
import type { ModelOptions } from './registry';

/** The options in which the models of the default field differ. */
const VARIED = ['arch', 'archLags', 'garch', 'garchLags', 'asymmetry', 'dist', 'method'];

/** The default models that are there for their forecasts, as they come. */
export const FORECASTERS: readonly string[] = ['auto', 'log-har', 'ewma'];

/** A week, a month, a quarter and a year of trading days. */
const WINDOWS = [5, 20, 60, 250];

/**
 * The models that a comparison ranks unless told otherwise. `rows` is the length of one fit's sample, and log-ARCH
 * has the windows that take up at most a third of it. `shared` holds the options that all models get.
 */
export function defaultField(rows: number, shared: ModelOptions = {}): FieldEntry[] {
  const varied = VARIED.find((option) => shared[option] !== undefined);
  if (varied !== undefined) {
    throw invalidOption(
      varied,
      say`differs among the default models. Leave it out, or choose models with ${named('model')}.`,
    );
  }
  const eqwma = [
    ...WINDOWS.filter((window, i) => i === 0 || window <= rows / 3),
    ...check.lags(shared.eqwma ?? [], 'eqwma'),
  ];
  const variants: Readonly<Record<string, readonly ModelOptions[]>> = {
    garch: [{}, { arch: 2 }, { dist: 't' }],
    gjr: [{}, { dist: 't' }],
    egarch: [{}, { arch: 2 }, { dist: 't' }],
    'log-garch': [
      {},
      { arch: 2 },
      { dist: 't' },
      { asymmetry: 'both' },
      { asymmetry: 'both', dist: 't' },
      { method: 'ols', eqwma },
    ],
    ...Object.fromEntries(FORECASTERS.map((id) => [id, [{}]])),
  };
  return Object.entries(variants).flatMap(([model, list]) => list.map((options) => ({ model, options })));
}

/** Those of a portfolio: the default of its daily figures, a plain rival, and the two baselines. */
export const portfolioField = (): FieldEntry[] =>
  ['auto', 'gjr', 'ewma', 'historical'].map((model) => ({ model, options: {} }));
