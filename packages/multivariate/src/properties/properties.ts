import type { Properties, PropertyOptions, Verdict } from '@logvol/core';
import { readPropertyOptions, unknownProperties } from '@logvol/core/internal/process';
import { byName } from '../by-name';
import type { Parts } from '../process/simulate';
import { withStudent } from '../process/student';
import type { MultivariateProperties } from '../types';
import { fedMoments } from './fed-moments';
import { isConstant } from './joint-law';
import { linearSystem } from './linear-system';

const UNDER_DCC =
  'The correlations of dcc and adcc are not shown to be stationary; those of ccc and cdcc are.';
const UNDER_T = 'No formula covers this model under joint t innovations that are not its own. Simulate it.';
/** Coefficients that sum to 1 may miss it by this much in floating point. */
const ROUNDING = 1e-13;

const hasStationaryShocks = ({ correlation }: Parts): boolean =>
  correlation.kind === 'cdcc' || isConstant(correlation);

/** A series that takes nothing from the others is its margin, since its z is independent over time under any correlation. */
function eachSeries(
  parts: Parts,
  persistence: number | null,
  options: Required<PropertyOptions>,
): Properties[] {
  const { system, correlation } = parts;
  const { nu } = correlation.params;
  const known = parts.equations.map((own) => (nu === undefined ? own : withStudent(own, nu)));
  const equations = known.filter((own) => own !== null);
  if (system.settings.feedback === 'none' || persistence === null)
    return known.map((own) => own?.properties(options) ?? unknownProperties(UNDER_T));
  if (equations.length < known.length) return known.map(() => unknownProperties(UNDER_T));
  const linear = linearSystem(system.names, equations);
  const withFed = (fed: (place: number) => Properties): Properties[] =>
    equations.map((own, place) => (linear.isFed[place] ? fed(place) : own.properties(options)));
  if (linear.others.length > 0) {
    return withFed(() =>
      unknownProperties(`No formula covers feedback in a system with ${linear.others[0]}. Simulate it.`),
    );
  }
  const lyapunov = persistence > 0 ? Math.log(persistence) : null;
  const exponent: Record<string, string> =
    lyapunov === null
      ? { lyapunov: 'It is −∞: the past is forgotten altogether after finitely many observations.' }
      : {};
  const isStable = persistence < 1 - ROUNDING;
  if (!isStable || !hasStationaryShocks(parts)) {
    const unknown = unknownProperties(
      isStable ? UNDER_DCC : 'The persistence of the system is not below 1, which is a sufficient condition.',
    );
    const reasons = Object.fromEntries(Object.entries(unknown.reasons).filter(([key]) => key !== 'lyapunov'));
    return withFed(() => ({ ...unknown, lyapunov, reasons: { ...reasons, ...exponent } }));
  }
  const momentsAt = fedMoments(linear, correlation, persistence, options);
  return withFed((place) => {
    const moments = momentsAt(place);
    return {
      lyapunov,
      lyapunovStandardError: null,
      strictlyStationary: true,
      ...moments,
      reasons: { ...moments.reasons, ...exponent },
    };
  });
}

export function multivariateProperties(
  parts: Parts,
  persistence: number | null,
  options: PropertyOptions,
): MultivariateProperties {
  const { names } = parts.system;
  const each = eachSeries(parts, persistence, readPropertyOptions(options));
  const reasons: Record<string, string> = {};
  const isLacking = (key: 'lyapunov' | 'strictlyStationary' | 'secondOrderStationary'): boolean => {
    const place = each.findIndex((own) => own[key] === null);
    if (place >= 0) reasons[key] = `"${names[place]}": ${each[place].reasons[key]}`;
    return place >= 0;
  };
  const verdict = (key: 'strictlyStationary' | 'secondOrderStationary'): Verdict => {
    if (each.some((own) => own[key] === false)) return false;
    if (isLacking(key)) return null;
    if (hasStationaryShocks(parts)) return true;
    reasons[key] = UNDER_DCC;
    return null;
  };
  return {
    lyapunov: isLacking('lyapunov') ? null : Math.max(...each.map(({ lyapunov }) => lyapunov ?? -Infinity)),
    strictlyStationary: verdict('strictlyStationary'),
    secondOrderStationary: verdict('secondOrderStationary'),
    equations: byName(names, (place) => each[place]),
    reasons,
  };
}
