import type { Params } from '@logvol/core';
import { COMBINATION, invalidOption, named, say } from '@logvol/core/internal/options';
import type { ChosenModel } from './load-model';
import type { ModelOptions } from './registry';

const thresholdNames = {
  threshold: /^(below|above)(?<lag>\d+)\[(?<level>.+)\]$/,
  meanThreshold: /^mean(Below|Above)(?<lag>\d+)\[(?<level>.+)\]$/,
};

/** Parameters that only one built-in model has. */
const OWNERS = { delta: 'aparch', d: 'figarch', rho: 'component-garch', xi: 'realized-garch' };

/**
 * The options of the smallest built-in model that has these parameters: `alpha2` asks for a second ARCH lag,
 * `sign1` for sign asymmetry, `day[Tue]` for day dummies. What `given` already settles is left as it is.
 * `nu` with `skew` can only be skew-t; `nu` alone may be t or GED, and is left for the user to say.
 */
export function optionsFromParams(
  { model, options: given, isOwn, make }: ChosenModel,
  params: Params,
): ModelOptions {
  // What the parameter names of a user's model mean is not ours to guess, and members are named by their specs.
  if (isOwn || model === COMBINATION) return given;
  for (const [name, owner] of Object.entries(OWNERS))
    if (Object.hasOwn(params, name) && model !== owner)
      throw invalidOption(
        'params',
        say`has ${name}, which ${model} lacks. Give ${named('model', owner)}, or leave it out.`,
      );
  const known = make({}).descriptor?.options ?? {};
  const names = Object.keys(params);
  const options: Record<string, unknown> = { ...given };
  const isOpen = (...keys: string[]): boolean => keys.every((key) => given[key] === undefined);
  const numbered = (stem: string): number[] =>
    names
      .filter((name) => name.startsWith(stem) && /^[1-9]\d*$/.test(name.slice(stem.length)))
      .map((name) => Number(name.slice(stem.length)))
      .sort((a, b) => a - b);
  const labelled = (stem: string): string[] =>
    names.filter((name) => name.startsWith(`${stem}[`)).map((name) => name.slice(stem.length + 1, -1));
  const offer = (key: string, values: readonly unknown[]): void => {
    if (values.length > 0 && isOpen(key)) options[key] = values;
  };
  const calendar = (prefix: string): string[] =>
    ['day', 'month', 'hour', 'holiday'].filter((kind) =>
      names.some((name) => name.split('[')[0].toLowerCase() === prefix + kind),
    );

  for (const [order, stem] of Object.entries({ arch: 'alpha', garch: 'beta' })) {
    if (!(order in known) || !isOpen(order, `${order}Lags`)) continue;
    const lags = numbered(stem);
    if (!(`${order}Lags` in known)) options[order] = lags.at(-1) ?? 0;
    else if (lags.every((lag, i) => lag === i + 1)) options[order] = lags.length;
    else options[`${order}Lags`] = lags;
  }

  const [signs, slopes] = [numbered('sign'), numbered('gamma')];
  const asymmetric = signs.length > 0 ? signs : slopes;
  if ('asymmetry' in known && asymmetric.length > 0) {
    options.asymmetry ??= signs.length === 0 ? 'slope' : slopes.length === 0 ? 'sign' : 'both';
    if (asymmetric.join() !== numbered('alpha').join()) offer('asymmetryLags', asymmetric);
  }

  for (const stem of ['eqwma', 'meanEqwma', 'ar', 'ma']) offer(stem, numbered(stem));
  for (const stem of ['x', 'meanX']) offer(stem, labelled(stem));
  offer('calendar', calendar(''));
  offer('meanCalendar', calendar('mean'));
  for (const [key, pattern] of Object.entries(thresholdNames)) {
    const found = names.map((name) => pattern.exec(name)?.groups).filter((groups) => groups !== undefined);
    offer(key, [...new Set(found.map(({ level }) => Number(level)))]);
    offer(`${key}Lags`, [...new Set(found.map(({ lag }) => Number(lag)))]);
  }
  if (names.includes('mu')) options.mean ??= 'constant';
  if (names.includes('nu') && names.includes('skew')) options.dist ??= 'skew-t';
  if ('direction' in known && (asymmetric.length > 0 || options.dist === 'skew-t'))
    options.direction ??= 'direction';
  return options;
}
