import type { Properties, PropertyOptions, Verdict } from '@logvol/core';
import { isSymmetric } from '@logvol/core/internal/process';
import type { Density } from '@logvol/distributions';

/** The moments of ε, with logarithms where they may leave the floating-point range. */
export interface Figures {
  readonly logVariance: number;
  /** NaN if it was not asked for. */
  readonly logKurtosis: number;
  /** ln(E ε²_t ε²_{t−j} / (E ε²)²), from lag 1. */
  readonly logProducts: readonly number[];
}

/** What is known of the moments of a strictly stationary ε = σ z. */
export interface MomentTheory {
  /** E σ^s is finite for s below this. */
  readonly order: number;
  /** Whether it is infinite from there on. */
  readonly isSharp: boolean;
  /** What sets the order, as a clause. */
  readonly cause: string;
  /** The figures, or a sentence that says why there are none. */
  figures(withKurtosis: boolean, lags: number): Figures | string;
}

export const NOT_BRIEF = 'It takes too long for the brief properties; the full ones have it.';
const NOT_ASKED = 'It was not asked for.';

/** Figures and verdicts that are all `null` for one reason. */
export function absent(keys: readonly string[], reason: string): Record<string, string> {
  return Object.fromEntries(keys.map((key) => [key, reason]));
}

export type Moments = Omit<Properties, 'lyapunov' | 'lyapunovStandardError' | 'strictlyStationary'>;

/** The moments of a process that is not strictly stationary, or of which nothing is shown. */
export function noMoments(verdict: false | null, reason: string): Moments {
  const keys = ['variance', 'kurtosis', 'squaredAcf', ...(verdict === null ? ['secondOrderStationary'] : [])];
  const figures = { variance: null, kurtosis: null, squaredAcf: null };
  return { secondOrderStationary: verdict, ...figures, details: {}, reasons: absent(keys, reason) };
}

const rounded = (value: number): number => Number(value.toPrecision(4));

function orderDetails(order: number, isSharp: boolean): Pick<Moments, 'details' | 'reasons'> {
  if (order === Infinity) {
    return {
      details: { allMomentsExist: true, momentOrder: null, tailIndex: null },
      reasons: absent(
        ['momentOrder', 'tailIndex'],
        'Every moment exists, so the tails are lighter than any power.',
      ),
    };
  }
  if (isSharp)
    return { details: { allMomentsExist: false, momentOrder: order, tailIndex: order }, reasons: {} };
  return {
    details: { allMomentsExist: null, momentOrder: order, tailIndex: null },
    reasons: absent(
      ['allMomentsExist', 'tailIndex'],
      `Only moments of an order below ${rounded(order)} are shown to exist.`,
    ),
  };
}

/** E|ε|^s = E|z|^s E σ^s. `shockOrder` is the order below which z has moments. */
export function momentsOf(
  theory: MomentTheory,
  density: Density,
  shockOrder: number,
  { brief, lags, moments }: Required<PropertyOptions>,
): Moments {
  const lacksShockMoment = (s: number): boolean => s >= shockOrder && density.absoluteMoment(s) === Infinity;
  const exists = (s: number): Verdict =>
    lacksShockMoment(s) ? false : s < theory.order ? true : theory.isSharp ? false : null;
  const why = (s: number): string =>
    lacksShockMoment(s)
      ? `The shocks z have no moment of order ${s}.`
      : `The moment of order ${s} ${theory.isSharp ? 'is infinite' : 'is not shown to exist'}: ${theory.cause}.`;
  const [second, fourth] = [exists(2), exists(4)];
  // The moments of any other density take many quadratures.
  const isSlow = brief && !isSymmetric(density);
  const figures = !second
    ? why(2)
    : isSlow
      ? NOT_BRIEF
      : moments
        ? theory.figures(fourth === true, brief || !fourth ? 0 : lags)
        : null;
  const isSharp =
    theory.order <= shockOrder ? theory.isSharp : density.absoluteMoment(shockOrder) === Infinity;
  const orders = brief ? null : orderDetails(Math.min(theory.order, shockOrder), isSharp);
  const reasons: Record<string, string> = { ...orders?.reasons };
  const figure = (key: string, s: number, logarithm: 'logVariance' | 'logKurtosis'): number | null => {
    if (figures === null && exists(s)) return null;
    const value = figures === null || typeof figures === 'string' ? NaN : Math.exp(figures[logarithm]);
    if (value > 0 && value < Infinity) return value;
    const lack =
      typeof figures === 'string' ? figures : 'It exists, but lies beyond the floating-point range.';
    reasons[key] = exists(s) ? lack : why(s);
    return null;
  };
  const variance = figure('variance', 2, 'logVariance');
  const kurtosis = figure('kurtosis', 4, 'logKurtosis');
  const squaredAcf =
    brief || kurtosis === null || figures === null || typeof figures === 'string'
      ? null
      : figures.logProducts.map((value) => Math.expm1(value) / (kurtosis - 1));
  if (squaredAcf === null) reasons.squaredAcf = reasons.kurtosis ?? (brief ? NOT_BRIEF : NOT_ASKED);
  if (figures === null) for (const key of ['variance', 'kurtosis']) reasons[key] ??= NOT_ASKED;
  if (second === null) reasons.secondOrderStationary = why(2);
  return {
    secondOrderStationary: second,
    variance,
    kurtosis,
    squaredAcf,
    details: orders?.details ?? {},
    reasons,
  };
}
