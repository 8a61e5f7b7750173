import type { Model, Warning } from '@logvol/core';
import type { RefittingModel } from '@logvol/core/internal/process';
import { multivariate } from '../multivariate';
import type { MultivariateModel } from '../types';

/** The system in which these series take their model's safer variant, with the warning that says so; `null` if none has one. */
export function saferSystem(
  { options }: MultivariateModel,
  names: readonly string[],
): { model: MultivariateModel; warning: Warning } | null {
  const { margin, margins = {} } = options;
  const changed = names.flatMap((name) => {
    const own: RefittingModel = Object.hasOwn(margins, name) ? margins[name] : margin;
    return own.fallback ? [{ series: name, own, ...own.fallback() }] : [];
  });
  if (changed.length === 0) return null;
  const safer = changed.map(({ series, model }): [string, Model] => [series, model]);
  const [{ own, name }] = changed;
  const which = changed.map(({ series }) => `"${series}"`).join(', ');
  return {
    model: multivariate({ ...options, margins: { ...margins, ...Object.fromEntries(safer) } }),
    warning: {
      code: 'fallback-model',
      message: `${own.name} found no stable optimum for ${which}, so ${name} was fitted in its place.`,
    },
  };
}
