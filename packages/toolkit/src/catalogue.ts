import type { ModelDescriptor, OptionDescriptor } from '@logvol/core';
import { printSpec } from '@logvol/core/internal/options';
import { propertyOptions } from '@logvol/core/internal/process';
import { backtestOptions, compareOptions, forecastOptions } from '@logvol/forecast/internal';
import { readingOptions } from '@logvol/io/internal';
import { portfolioOptions, systemOptions } from '@logvol/multivariate/internal';
import { describeGeneral, selectOptions, type GeneralModel } from '@logvol/selection/internal';
import { builtIn } from './models/built-in';
import { defaultField } from './models/default-field';
import { defaultModel } from './models/registry';
import { simulationOptions } from './tasks/simulate';

type OptionDescriptors = Readonly<Record<string, OptionDescriptor>>;

export interface TaskDescriptor {
  /** One line on what it does. */
  readonly summary: string;
  readonly options: OptionDescriptors;
  /** Its further options for several series, beside those of the `system`. A task without this takes one series. */
  readonly several?: OptionDescriptors;
}

const tasks = {
  fit: { summary: 'Fit a volatility model to a file of prices or returns', options: {}, several: {} },
  forecast: {
    summary: 'Forecast volatility, value at risk and expected shortfall',
    options: forecastOptions,
    several: portfolioOptions,
  },
  backtest: {
    summary: 'Score the one-step forecasts that a model would have made',
    options: backtestOptions,
  },
  compare: {
    summary: 'Rank models by AIC and BIC, and by their forecasts out of sample',
    options: compareOptions,
  },
  select: {
    summary: 'Search a general log-ARCH-X model for the terms that matter',
    options: selectOptions,
    several: {},
  },
  simulate: {
    summary: 'Draw returns from a model with known parameters, as CSV',
    options: simulationOptions,
    several: {},
  },
  theory: {
    summary: 'Show the stationarity, moments and shock responses of a model with known parameters',
    options: propertyOptions,
    several: {},
  },
};

export interface Catalogue {
  readonly models: readonly ModelDescriptor[];
  readonly defaultModel: string;
  /** The specs that a comparison of a long series ranks by default. */
  readonly candidates: readonly string[];
  readonly general: GeneralModel;
  readonly tasks: Readonly<Record<keyof typeof tasks, TaskDescriptor>>;
  /** What joins several series into a system. */
  readonly system: OptionDescriptors;
  readonly reading: OptionDescriptors;
}

function describeAll(): Catalogue {
  const models = Object.values(builtIn).flatMap((make) => make({}).descriptor ?? []);
  const all: Catalogue = {
    models,
    defaultModel,
    candidates: defaultField(Infinity).map((entry) => printSpec(entry)),
    general: describeGeneral(models.filter(({ id }) => id === defaultModel)[0]),
    tasks,
    system: systemOptions,
    reading: readingOptions,
  };
  return JSON.parse(JSON.stringify(all)) as Catalogue;
}

/** All that can be asked for, as plain JSON. The apps' builds inline it, so that it loads without the numerical code. */
export const catalogue = /* @__PURE__ */ describeAll();
