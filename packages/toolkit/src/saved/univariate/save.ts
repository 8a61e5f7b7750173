import type { Fit, Model, Warning } from '@logvol/core';
import type { SummaryOptions } from '@logvol/report';
import { seal, type BeforeLast, type SavedFit, type SavedSeries } from '../format';
import { everyOf } from '../load-checks';
import { isFromUtc } from '../saved-clock';

const LATEST = 16;

const holdsCode = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  Object.values(value).some((member) => typeof member === 'function');

/** A model's options as JSON. A minimiser has no part in a finished fit, and is left out without a trace. */
export function savedModel({ id, version, options, members }: Model): SavedFit['model'] {
  const entries = Object.entries(options).filter(([name]) => name !== 'optimizer');
  const isCode = (value: unknown): boolean =>
    holdsCode(value) ||
    (value instanceof Object && ![Object, Array].includes(value.constructor as ObjectConstructor));
  const code = entries.filter(([, value]) => isCode(value));
  const codeIds = code.flatMap(([name, { id: own }]) =>
    typeof own === 'string' ? [[name, own] as const] : [],
  );
  return {
    id,
    version,
    options: JSON.parse(
      JSON.stringify(Object.fromEntries(entries.filter(([, value]) => !isCode(value)))),
    ) as SavedFit['model']['options'],
    codeOptions: code.map(([name]) => name),
    ...(codeIds.length > 0 && { codeIds: Object.fromEntries(codeIds) }),
    ...(members && { members: Object.values(members).map(savedModel) }),
  };
}

export interface SaveOptions extends SummaryOptions {
  /** The file that this fit was restored from, whose account of the series then carries over. */
  readonly restoredFrom?: SavedSeries;
  readonly beforeLast?: BeforeLast;
}

/** The warnings that stay true of a saved model. How one file met its state is not among them. */
export const lastingWarnings = (warnings: readonly Warning[]): Warning[] =>
  warnings.filter(({ code }) => code !== 'unclear-overlap' && code !== 'partial-period');

function savedSeries(
  fit: Pick<Fit, 'returns' | 'dates'>,
  { name, source, restoredFrom }: SaveOptions,
): SavedSeries {
  const own = Array.from(fit.returns.subarray(-LATEST), (value) => (Number.isNaN(value) ? null : value));
  const filter = source?.where && { where: source.where };
  const end =
    source?.warnings?.some(({ code }) => code === 'partial-period') && ({ unfinished: true } as const);
  if (restoredFrom) {
    if (own.length === 0) return { ...restoredFrom, ...filter };
    const { unfinished, latest, ...kept } = restoredFrom;
    return { ...kept, ...filter, latest: [...latest, ...own].slice(-LATEST), ...end };
  }
  return {
    name: name ?? null,
    kind: source?.kind ?? null,
    transform: source?.transform ?? null,
    every: everyOf(source),
    ...filter,
    ...(isFromUtc(source) && { fromUtc: true }),
    from: fit.dates?.at(0) ?? null,
    to: fit.dates?.at(-1) ?? null,
    latest: own,
    ...end,
  };
}

export function saveUnivariateFit(fit: Fit, options: SaveOptions = {}): SavedFit {
  const { data, logLikelihood, freeParameters, aic, bic, converged, details, shocks } = fit;
  const warnings = lastingWarnings(fit.warnings);
  const { beforeLast } = options;
  return seal({
    kind: 'fit',
    model: savedModel(fit.model),
    series: savedSeries(fit, options),
    params: fit.params,
    constants: fit.constants,
    covariance: fit.covariance,
    findings: { data, logLikelihood, freeParameters, aic, bic, converged, warnings, details, shocks },
    state: fit.state,
    ...(beforeLast && { beforeLast }),
    empiricalShocks: Array.from(fit.empiricalShocks),
    ...(fit.empiricalInnovations && {
      empiricalInnovations: Array.from(fit.empiricalInnovations, (u) => (Number.isNaN(u) ? null : u)),
    }),
  } as const);
}
