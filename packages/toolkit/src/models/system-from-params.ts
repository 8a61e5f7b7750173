import type { Params } from '@logvol/core';
import type { ByName } from '@logvol/multivariate';
import type { MultivariateSimulateJob, SystemJob } from '../jobs/types/multivariate';
import { mapNamed } from '@logvol/core/internal/options';
import { optionsFromParams } from './options-from-params';
import { chooseModel } from './load-model';
import type { ModelRegistry } from './registry';

const crossTerm = /^(?<stem>alpha|beta|eqwma|ar)(?<lag>[1-9]\d*)\[.+\]$/s;
const ownTerms = { none: /^$/, arch: /^(alpha|eqwma)\d+$/, full: /^(alpha|beta|eqwma)\d+$/ };

/**
 * The smallest system that has these parameters, as `optionsFromParams` finds one model: `alpha1[JPY]` asks for
 * feedback `arch`, `beta1[JPY]` for `full`, `a` for `dcc`, `g` for `adcc` and a joint `nu` for t innovations.
 * The terms from other series that are not given are 0.
 */
export async function systemFromParams(
  given: SystemJob,
  params: NonNullable<MultivariateSimulateJob['params']>,
  models?: ModelRegistry,
): Promise<{ system: SystemJob; equations: ByName<Params> }> {
  const names = Object.keys(params.equations);
  const keys = Object.values(params.equations).flatMap((values) => Object.keys(values));
  const cross = keys.map((key) => crossTerm.exec(key)?.groups).filter((groups) => groups !== undefined);
  const has = (...stems: string[]): boolean => cross.some(({ stem }) => stems.includes(stem));
  const arLags = [...new Set(cross.filter(({ stem }) => stem === 'ar').map(({ lag }) => Number(lag)))];
  const { a = 0, b = 0, g, nu } = params.correlation ?? {};
  const {
    feedback = has('beta') ? 'full' : has('alpha', 'eqwma') ? 'arch' : 'none',
    joint = nu === undefined ? undefined : 't',
    correlation = g ? 'adcc' : a !== 0 || b !== 0 ? 'dcc' : 'ccc',
    crossAr = arLags.length > 0 ? arLags : undefined,
    errorCorrection = keys.includes('errorCorrection') && names.length === 2 ? names : undefined,
    margins: own = {},
    drop = {},
  } = given;

  const chosen = await Promise.all(
    names.map((name) => chooseModel(Object.hasOwn(own, name) ? own[name] : given, models)),
  );
  const margins = mapNamed(params.equations, (values, name) => {
    const margin = chosen[names.indexOf(name)];
    return { model: margin.model, options: optionsFromParams(margin, values) };
  });
  const equations = mapNamed(params.equations, (values, name) => {
    const stems = [
      ...Object.keys(values).filter((key) => ownTerms[feedback].test(key)),
      ...[crossAr ?? []].flat().map((lag) => `ar${lag}`),
    ];
    const absent = [
      ...names.flatMap((other) => (other === name ? [] : stems.map((stem) => `${stem}[${other}]`))),
      ...(errorCorrection ? ['errorCorrection'] : []),
      ...(errorCorrection || crossAr ? ['mu'] : []),
    ].filter((key) => !(Object.hasOwn(drop, name) && drop[name].includes(key)));
    return { ...Object.fromEntries(absent.map((key) => [key, 0])), ...values };
  });
  const system = { margins, feedback, correlation, joint, crossAr, errorCorrection, drop: given.drop };
  return { system, equations };
}
