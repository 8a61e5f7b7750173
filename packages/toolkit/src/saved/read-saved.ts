import * as v from 'valibot';
import { damaged, unseal, type SavedFit } from './format';
import { refuseOtherKinds } from './load-checks';
import type { SavedMultivariateFit } from './multivariate/format';
import { checkShape, figure, fitSchema } from './univariate/read';

const { model, covariance, findings, state, empiricalShocks } = fitSchema.entries;
const { converged, warnings } = findings.entries;
const maybe = v.nullable(figure);
const matrix = v.array(v.array(figure));
const test = v.nullable(v.object({ statistic: figure, pValue: figure }));
const jointState = { history: state.entries.history, correlation: v.object({ q: v.nullable(matrix) }) };

const multivariateSchema = v.object({
  model: v.object({ margin: model, margins: v.record(v.string(), model) }),
  names: v.pipe(v.array(v.string()), v.minLength(2)),
  equations: v.record(v.string(), fitSchema),
  correlation: v.object({
    params: v.object({ a: figure, b: figure, g: v.optional(figure), nu: v.optional(figure) }),
    target: matrix,
    negativeTarget: v.optional(matrix),
    standardErrors: v.object({ a: maybe, b: maybe, g: v.optional(maybe), nu: v.optional(maybe) }),
    ...{ covariance, converged, warnings },
    logLikelihood: maybe,
    composite: v.boolean(),
    used: figure,
    constancy: test,
  }),
  findings: v.object({
    granger: v.record(v.string(), v.record(v.string(), test)),
    ...{ logLikelihood: maybe, aic: maybe, bic: maybe, freeParameters: figure, converged, warnings },
    details: v.object({ varmaLogLikelihood: maybe }),
  }),
  state: v.object({ margins: v.record(v.string(), state), ...jointState }),
  beforeLast: v.optional(v.object({ state: v.object(jointState), warnings })),
  empiricalShocks: v.record(v.string(), empiricalShocks),
});

/** The saved fit in a file's text or parsed content, whose `kind` says if it is of several series. A damaged or newer one is `unreadable-file`. */
export function readSaved(given: unknown): SavedFit | SavedMultivariateFit {
  const envelope = unseal(given);
  refuseOtherKinds(envelope);
  checkShape(envelope.kind === 'multivariate' ? multivariateSchema : fitSchema, envelope);
  const saved = envelope as SavedFit | SavedMultivariateFit;
  if (saved.kind === 'fit') return saved;

  const parts = [saved.equations, saved.state.margins, saved.empiricalShocks];
  const lost = saved.names.find((name) => !parts.every((part) => Object.hasOwn(part, name)));
  if (lost !== undefined) throw damaged(`a part of the series "${lost}" is missing`);
  if (saved.correlation.params.g !== undefined && saved.correlation.negativeTarget === undefined)
    throw damaged('a part of its asymmetric correlations is missing');
  const size = saved.names.length;
  const matrices = [
    saved.correlation.target,
    saved.correlation.negativeTarget ?? null,
    saved.state.correlation.q,
    saved.beforeLast?.state.correlation.q ?? null,
  ].filter((rows) => rows !== null);
  if (!matrices.every((rows) => rows.length === size && rows.every((row) => row.length === size)))
    throw damaged(`its correlations are not those of ${size} series`);
  return saved;
}
