import { LogvolError } from '@logvol/core';
import { bySurface, named, say } from '@logvol/core/internal/options';
import type { Source } from '@logvol/report';
import type { Envelope, SavedSeries } from './format';

/** Refuses the option, if there is one, that was given beside a saved model. */
export function refuseWithLoad(option: string | undefined): void {
  if (option === undefined) return;
  const message = say`A saved model brings its own options, so ${named(option)} does not apply with
    ${named('load')}. Leave it out.`;
  throw new LogvolError('invalid-option', message, { option });
}

/** The period by which a source's prices were taken, if they were. */
export const everyOf = (source: Source | undefined): string | null =>
  source?.choices.find(({ option }) => option === 'every')?.value ?? null;

export function requireSameReturns({ transform, every }: SavedSeries, source: Source | undefined): void {
  const period = everyOf(source);
  if (every !== null && period !== null && period !== every) {
    const message = say`The model was saved on one return a ${every}, and these are one a ${period}. Use
      ${named('every', every)}.`;
    throw new LogvolError('invalid-option', message, { option: 'every' });
  }
  if (!source?.transform || !transform || source.transform === transform) return;
  const message = say`The model was saved on ${transform} returns, and these are ${source.transform}. Use
    ${named('returns', transform)}.`;
  throw new LogvolError('invalid-option', message, { option: 'returns' });
}

/** Refuses the file of a portfolio or of a tracker where a fit is wanted. */
export function refuseOtherKinds({ kind }: Envelope): void {
  if (kind === 'tracker') {
    const message =
      'This is a saved tracker, not a fit. Give it to restoreTracker, or use the fit under its key "fit".';
    throw new LogvolError('invalid-option', message, { option: 'load' });
  }
  if (kind !== 'risk') return;
  const message = say`This is a saved portfolio, not a fit. Give it to ${bySurface({ library: 'restoreRisk', command: say`risk ${named('load')}`, page: 'the command logvol risk' })}.`;
  throw new LogvolError('invalid-option', message, { option: 'load' });
}

/** Refuses a file of one series where several are wanted, and the reverse. */
export function requireKind<Saved extends Envelope, Kind extends 'fit' | 'multivariate'>(
  saved: Saved,
  kind: Kind,
): asserts saved is Saved & { readonly kind: Kind } {
  refuseOtherKinds(saved);
  const isSeveral = saved.kind === 'multivariate';
  if (isSeveral === (kind === 'multivariate')) return;
  const message = isSeveral
    ? 'This saved model is of several series, not one. Use it on those.'
    : 'This saved model is of one series, not several. Use it on one.';
  throw new LogvolError('invalid-option', message, { option: 'load' });
}
