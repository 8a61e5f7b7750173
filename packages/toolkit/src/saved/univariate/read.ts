import { LogvolError, type Fit, type Model } from '@logvol/core';
import { resumeFit } from '@logvol/core/internal/model';
import { bySurface, named, say, type Words } from '@logvol/core/internal/options';
import { standardErrorsOf } from '@logvol/core/internal/statistics';
import { combine } from '@logvol/forecast';
import * as v from 'valibot';
import type { ModelsById } from '../../models/registry';
import { canonical, damaged, unseal, type SavedFit } from '../format';
import { requireKind } from '../load-checks';
import { isNamesake, mindingNamesakes, notBuiltIn } from './namesakes';
import { presetOf } from './presets';
import { savedModel } from './save';

export const figure = v.pipe(v.number(), v.finite());
const figures = v.record(v.string(), figure);
const text = v.nullable(v.string());
const plainPart = v.union([
  v.string(),
  v.object({
    option: v.string(),
    value: v.optional(v.union([v.string(), v.number(), v.record(v.string(), v.string())])),
  }),
  v.object({ word: v.string() }),
  v.object({ index: v.number(), date: v.optional(v.string()) }),
  v.object({ gap: v.literal(true) }),
]);
const parts = v.array(v.union([plainPart, v.object({ on: v.record(v.string(), v.array(plainPart)) })]));
const warnings = v.array(v.object({ code: v.string(), message: v.string(), parts: v.optional(parts) }));
const history = v.record(v.string(), v.array(v.nullable(figure)));

const seriesSchema = v.object({
  name: text,
  kind: v.nullable(v.picklist(['prices', 'returns', 'levels'])),
  transform: v.nullable(v.picklist(['log', 'simple', 'diff', 'asinh'])),
  every: text,
  where: v.optional(v.record(v.string(), v.string())),
  fromUtc: v.optional(v.literal(true)),
  unfinished: v.optional(v.literal(true)),
  from: text,
  to: text,
  latest: v.array(v.nullable(figure)),
});

const modelSchema: v.GenericSchema<SavedFit['model']> = v.object({
  id: v.string(),
  version: figure,
  options: v.record(v.string(), v.unknown()),
  codeOptions: v.array(v.string()),
  codeIds: v.optional(v.record(v.string(), v.string())),
  members: v.optional(v.array(v.lazy(() => modelSchema))),
});

export const fitSchema = v.object({
  kind: v.literal('fit'),
  model: modelSchema,
  series: seriesSchema,
  params: figures,
  constants: figures,
  covariance: v.nullable(
    v.object({ kind: v.string(), names: v.array(v.string()), matrix: v.array(v.array(figure)) }),
  ),
  findings: v.object({
    data: v.object({ observations: figure, zeros: figure, used: figure }),
    logLikelihood: figure,
    freeParameters: figure,
    aic: figure,
    bic: figure,
    converged: v.boolean(),
    warnings,
    details: v.record(v.string(), v.nullable(v.union([figure, v.boolean()]))),
    shocks: v.picklist(['empirical', 'density']),
  }),
  state: v.object({
    history,
    constants: figures,
    date: text,
    recentDates: v.array(v.string()),
    zone: v.optional(v.string()),
    holidays: v.optional(v.array(v.string())),
  }),
  beforeLast: v.optional(v.object({ state: v.object({ history }), warnings })),
  empiricalShocks: v.array(figure),
  empiricalInnovations: v.optional(v.array(v.nullable(figure))),
});

export function checkShape(schema: v.GenericSchema, saved: unknown): void {
  const { issues } = v.safeParse(schema, saved, { abortEarly: true });
  if (issues) throw damaged(`its ${v.getDotPath(issues[0])} is missing or wrong`);
}

/** As `readSaved`, for a job on one series, which then loads no code for several. */
export function readSavedUnivariate(given: unknown): SavedFit {
  const saved = unseal(given);
  requireKind(saved, 'fit');
  checkShape(fitSchema, saved);
  return saved as SavedFit;
}

export function modelOf(stored: SavedFit['model'], registry: ModelsById): Model {
  const { id, version, options, codeOptions, members } = stored;
  const refuse = (message: Words): never => {
    throw new LogvolError('invalid-option', message, { option: 'models' });
  };
  const combined = (saved: NonNullable<typeof members>): Model =>
    combine(
      saved.map((member) => modelOf(member, registry)),
      { weights: options.weights as number[] | undefined },
    );
  const entry =
    presetOf(stored, registry) ??
    (Object.hasOwn(registry, id) ? registry[id] : members && (() => combined(members)));
  if (entry === undefined) throw notBuiltIn(id);
  const model = typeof entry === 'function' ? mindingNamesakes(id, () => entry(options)) : entry;
  if (isNamesake(stored, model)) throw notBuiltIn(id);
  if (model.version !== version)
    refuse(
      `The model "${id}" was saved at its version ${version}, and this is version ${model.version}. Use that version, or fit again.`,
    );
  const given = savedModel(model);
  const lacking = codeOptions.find((name) => !given.codeOptions.includes(name));
  if (lacking)
    refuse(
      say`The saved model had your own code as its ${lacking}. ${bySurface({
        library: `Pass the same finished model, under "${id}", in the option models.`,
        command: say`Load the plug-in that exports this model of the family "${id}" with ${named('plugin', 'MODULE')}.`,
      })}`,
    );
  if (typeof entry !== 'function' && canonical(given.options) !== canonical(options)) {
    refuse(
      `The model "${id}" in the option models has other options than the saved one, which had ${canonical(options)}.`,
    );
  }
  return model;
}

/** The fit of a checked file. */
export function fitOf(saved: SavedFit, registry: ModelsById): Fit {
  const { params, constants, covariance, findings, state } = structuredClone({
    ...saved,
    empiricalShocks: [],
  });
  const model = modelOf(saved.model, registry);
  const process = mindingNamesakes(saved.model.id, () => model.withParams(params, constants));
  const standardErrors = standardErrorsOf(Object.keys(process.params), covariance);
  const empiricalShocks = Float64Array.from(saved.empiricalShocks);
  const innovations = saved.empiricalInnovations && {
    empiricalInnovations: Float64Array.from(saved.empiricalInnovations, (u) => u ?? NaN),
  };
  return mindingNamesakes(saved.model.id, () =>
    resumeFit(process, { ...findings, covariance, standardErrors, empiricalShocks, ...innovations }, state),
  );
}
