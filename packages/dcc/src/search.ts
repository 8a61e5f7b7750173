import { studentT } from '@logvol/distributions';
import { newton } from '@logvol/optim';
import type { Likelihood } from './likelihood';
import type { Dynamics, Parameter } from './recursion';
import { quadraticAt } from './stencil';

/** What a search may move. `delta` is that of `deltaOf`, and 0 without g. */
export interface Space {
  readonly parameters: readonly Parameter[];
  readonly corrected: boolean;
  readonly delta: number;
}

/** `still` is a = g = 0, `sum` the limit of persistence, and `normal` and `heavy` the ends of ν. The others are at 0. */
export type Bound = 'still' | 'a' | 'b' | 'g' | 'sum' | 'normal' | 'heavy';

/** Where the search ended, and the limits that hold it. */
export interface Found {
  readonly dynamics: Dynamics;
  readonly value: number;
  readonly converged: boolean;
  readonly bounds: readonly Bound[];
}

type Point = Partial<Record<Parameter, number>>;

// The search runs over ln(1 + a / SMALL), ln(1 + δ g / (1 − a) / SMALL), −ln(1 − b / (1 − a − δ g)) and −ln(1 − 2 / ν).
// In these the limits are a box that includes a = 0, g = 0 and b = 0, and the likelihood is nearly quadratic.
const SMALL = 1e-3;
const fromShare = (share: number): number => Math.log1p(share / SMALL);
const fromNu = (nu: number): number => -Math.log1p(-2 / nu);
const STEP = 1e-3;
/** With a million residuals, this is a thousandth of a standard error. */
const TOLERANCE = 1e-6;
const MEMORIES = [0, 0.6, 0.9, 0.97, 0.995];

function limitsOf(parameter: Parameter): [lower: number, upper: number] {
  if (parameter !== 'nu') return [0, parameter === 'b' ? -Math.log(1e-5) : fromShare(0.99)];
  const [{ lower, upper }] = studentT.parameters;
  return [fromNu(upper), fromNu(lower)];
}

function pointOf({ a, b, g = 0, nu }: Dynamics, { delta }: Space): Point {
  return {
    a: fromShare(a),
    b: -Math.log1p(-b / (1 - a - delta * g)),
    g: fromShare((delta * g) / (1 - a)),
    nu: nu && fromNu(nu),
  };
}

function dynamicsAt(x: Point, { corrected, delta }: Space): Dynamics {
  const a = SMALL * Math.expm1(x.a ?? 0);
  const news = (1 - a) * SMALL * Math.expm1(x.g ?? 0);
  return {
    a,
    b: (1 - a - news) * (1 - Math.exp(-(x.b ?? 0))),
    corrected,
    g: delta > 0 ? news / delta : undefined,
    nu: x.nu && -2 / Math.expm1(-x.nu),
  };
}

const isStill = ({ a, g = 0 }: Point): boolean => a === 0 && g === 0;

function boundsAt(x: Point): Bound[] {
  const isAt = (end: 0 | 1, parameter: Parameter): boolean => x[parameter] === limitsOf(parameter)[end];
  const weights = ['a', 'g', 'b'] as const;
  const ofWeights: Bound[] = weights.some((name) => isAt(1, name))
    ? ['sum']
    : weights.filter((name) => isAt(0, name));
  const ofNu: Bound[] = isAt(0, 'nu') ? ['normal'] : isAt(1, 'nu') ? ['heavy'] : [];
  return [...ofWeights, ...ofNu];
}

function climb(likelihood: Likelihood, terms: number, space: Space, start: Dynamics): Found {
  const { parameters } = space;
  const named = (x: ArrayLike<number>): Point =>
    Object.fromEntries(parameters.map((name, i) => [name, x[i]]));
  const loss = (x: ArrayLike<number>): number => -likelihood(dynamicsAt(named(x), space)) / terms;
  const from = pointOf(start, space);
  const steps = parameters.map(() => STEP);
  const { x, value, converged } = newton({ tolerance: TOLERANCE }).minimize({
    start: parameters.map((name) => from[name] ?? 0),
    lower: parameters.map((name) => limitsOf(name)[0]),
    upper: parameters.map((name) => limitsOf(name)[1]),
    derivatives: 2,
    evaluate(point, gradient, hessian) {
      if (gradient === undefined) return loss(point);
      const quadratic = quadraticAt(loss, [...point], steps);
      gradient.set(quadratic.gradient);
      hessian?.set(quadratic.hessian);
      return quadratic.value;
    },
    stop: (point) => isStill(named(point)),
  });
  const end = named(x);
  if (!isStill(end))
    return { dynamics: dynamicsAt(end, space), value: -value * terms, converged, bounds: boundsAt(end) };
  const dynamics = dynamicsAt({ nu: end.nu }, space);
  const rest =
    end.nu === undefined
      ? { dynamics, value: -value * terms, converged: true, bounds: [] }
      : climb(likelihood, terms, { ...space, parameters: ['nu'] }, dynamics);
  return { ...rest, bounds: ['still', ...rest.bounds] };
}

function best(likelihood: Likelihood, starts: readonly Dynamics[]): { start: Dynamics; value: number } {
  return starts
    .map((start) => ({ start, value: likelihood(start) }))
    .reduce((most, next) => (next.value > most.value || Number.isNaN(most.value) ? next : most));
}

/** Starts from short to long memory, at which a, or δ g, takes these shares of 1 − b. */
function gridOf(space: Space, shares: readonly number[] = [0.03, 0.15, 0.5]): Dynamics[] {
  const { parameters, corrected, delta } = space;
  const nu = parameters.includes('nu') ? studentT.parameters[0].start : undefined;
  const at = (a: number, b: number, g?: number): Dynamics => ({ a, b, corrected, g, nu });
  if (!parameters.includes('a')) return [at(0, 0)];
  return MEMORIES.flatMap((b) =>
    shares.flatMap((share) => {
      const news = share * (1 - b);
      return delta > 0 ? [at(news, b, 0), at(0, b, news / delta)] : at(news, b);
    }),
  );
}

/**
 * Climbs from the best start. `terms` counts the residuals in the likelihood. At a = g = 0 the likelihood is the same
 * for every b, so that end stands only if a small a or g gains nothing at any memory.
 */
export function search(likelihood: Likelihood, terms: number, space: Space, starts = gridOf(space)): Found {
  const found = climb(likelihood, terms, space, best(likelihood, starts).start);
  if (!found.bounds.includes('still')) return found;
  const { nu } = found.dynamics;
  const { start, value } = best(
    likelihood,
    gridOf(space, [1e-3]).map((near) => ({ ...near, nu })),
  );
  return value > found.value ? climb(likelihood, terms, space, start) : found;
}
