import { LogvolError, type Model, type Warning } from '@logvol/core';
import { invalidOption, named, say } from '@logvol/core/internal/options';
import type { BacktestOptions, TestedPortfolio } from '@logvol/forecast';
import type { Task } from '@logvol/forecast/internal';
import type { MultivariateModel } from '@logvol/multivariate';
import {
  portfolioOptions,
  weightedTask,
  weightsByPlace,
  weightsWarnings,
} from '@logvol/multivariate/internal';
import type { Book } from '@logvol/risk';
import * as v from 'valibot';
import { chooseModel } from '../../models/load-model';
import type { ModelRegistry } from '../../models/registry';
import { named as namedSchema, toColumns } from '../fields/fields';
import { severalSeries } from '../several-series';
import { settingsOf } from '../task';
import type { FieldEntry } from '../types/compare';
import type { MultivariateData } from '../types/multivariate';
import type { PortfolioOfJob } from '../types/portfolio';

const { model: _model, options: _options, data, ...system } = severalSeries.fitFields;

/** The keys of a job that say what is held. */
export const portfolioFields = {
  ...system,
  data: v.optional(data),
  book: v.optional(namedSchema<unknown>('an object with positions and prices')),
  weights: v.optional(v.unknown()),
};

/** What a job holds, for any model to be tested on. */
export interface Portfolio {
  /** Those keys of the job, for a piece of its work. */
  readonly held: PortfolioOfJob;
  readonly described: TestedPortfolio;
  /** The outcome of each date, under the name that it has in a table. */
  readonly outcomes: readonly [name: string, values: Float64Array];
  readonly dates?: readonly string[];
  readonly warnings: readonly Warning[];
  /** The entry's own model, what the whole is called under it, and its backtest. */
  under(
    entry: Partial<FieldEntry>,
  ): Promise<{ model: Model; name: string; task(options: BacktestOptions): Task }>;
}

async function ofBook(held: PortfolioOfJob, book: Book, models?: ModelRegistry): Promise<Portfolio> {
  const stray = Object.keys(held).find((key) => key !== 'book' && key !== 'correlation');
  if (stray !== undefined)
    throw invalidOption(
      stray.replace('margins', 'margin'),
      say`does not apply to ${named('positions')}. Leave out one of them.`,
    );
  const { bookTrial, methodOf } = await import('@logvol/risk/internal');
  const { portfolio, sample, warnings, task } = bookTrial(book, 'the job');
  const { correlation } = held;
  return {
    held,
    described: portfolio,
    outcomes: ['profit', sample.returns],
    dates: sample.dates ?? undefined,
    warnings,
    async under({ model: id = 'auto', options }) {
      const model = (await chooseModel({ model: id, options }, models)).make();
      const isFiltered = methodOf('the job', model).kind === 'filtered';
      const name = `filtered historical simulation (${model.name}${correlation ? `, ${correlation}` : ''})`;
      return {
        model,
        name: isFiltered ? name : model.name,
        task: (own) => task(model, { ...own, correlation }),
      };
    },
  };
}

function ofWeights(held: PortfolioOfJob, data: MultivariateData, models?: ModelRegistry): Portfolio {
  settingsOf(held, portfolioOptions);
  const series = toColumns(data.returns, 'returns');
  const names = Object.keys(series);
  if (names.length === 0) throw invalidOption('data', 'has no series. Give the returns of each, by name.');
  const weights = weightsByPlace(names, held.weights);
  const sum = series[names[0]].map((_, t) =>
    names.reduce((total, name, i) => total + (weights[i] === 0 ? 0 : weights[i] * series[name][t]), 0),
  );
  return {
    held,
    described: { weights: Object.fromEntries(names.map((name, i) => [name, weights[i]])) },
    outcomes: ['return', sum],
    dates: data.dates ?? undefined,
    warnings: weightsWarnings(weights),
    async under(entry) {
      const problem = await severalSeries.problem({ ...held, ...entry, data }, models);
      const whole = problem.model as MultivariateModel;
      return {
        model: (await chooseModel(entry, models)).make(),
        name: whole.name,
        task: (own) => weightedTask(whole, series, { ...own, ...problem.rows, weights: held.weights }).task,
      };
    },
  };
}

export async function portfolioOf(job: PortfolioOfJob, models?: ModelRegistry): Promise<Portfolio> {
  const given = Object.entries(job).filter(
    ([key, value]) => Object.hasOwn(portfolioFields, key) && value !== undefined,
  );
  const held: PortfolioOfJob = Object.fromEntries(given);
  if (held.book) return ofBook(held, held.book, models);
  if (held.data) return ofWeights(held, held.data, models);
  throw new LogvolError('invalid-option', 'The job needs a book of positions, or data of several series.');
}
