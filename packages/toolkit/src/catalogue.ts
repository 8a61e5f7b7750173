import type { ModelDescriptor, OptionDescriptors } from '@logvol/core';
import { printSpec } from '@logvol/core/internal/options';
import { readingOptions } from '@logvol/io/internal';
import { systemOptions } from '@logvol/multivariate/internal';
import { describeGeneral, type GeneralModel } from '@logvol/selection/internal';
import type { TaskDescriptor } from './jobs/task';
import { builtIn } from './models/built-in';
import { defaultField, portfolioField } from './models/default-field';
import { defaultModel } from './models/registry';
import { descriptor as backtest } from './tasks/backtest';
import { descriptor as compare } from './tasks/compare';
import { descriptor as fit } from './tasks/fit';
import { descriptor as forecast } from './tasks/forecast';
import { descriptor as risk } from './tasks/risk';
import { descriptor as score } from './tasks/score';
import { descriptor as select } from './tasks/select';
import { descriptor as simulate } from './tasks/simulate';
import { descriptor as test } from './tasks/test';
import { descriptor as theory } from './tasks/theory';

export type { TaskDescriptor };

const tasks = { fit, forecast, backtest, compare, risk, score, select, test, simulate, theory };

export interface Catalogue {
  readonly models: readonly ModelDescriptor[];
  readonly defaultModel: string;
  /** The specs that a comparison of a long series ranks by default. */
  readonly candidates: readonly string[];
  /** The same for a portfolio. */
  readonly portfolioCandidates: readonly string[];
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
    portfolioCandidates: portfolioField().map((entry) => printSpec(entry)),
    general: describeGeneral(models.filter(({ id }) => id === defaultModel)[0]),
    tasks,
    system: systemOptions,
    reading: readingOptions,
  };
  return JSON.parse(JSON.stringify(all)) as Catalogue;
}

/** All that can be asked for, as plain JSON. The apps' builds inline it, so that it loads without the numerical code. */
export const catalogue = /* @__PURE__ */ describeAll();
