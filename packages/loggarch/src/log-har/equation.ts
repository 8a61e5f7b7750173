import type { Params } from '@logvol/core';
import {
  bindObserved,
  bindTerms,
  rootMeanSquare,
  termsWith,
  type Recursion,
  type Tape,
  type VarianceEquation,
} from '@logvol/core/internal/process';
import type { Density } from '@logvol/distributions';
import { AVERAGE_NAMES, damped, firstAverage, moveAverages, PROXIES, proxy, SYMBOLS } from './averages';
import { measureOn, type Structure } from './structure';

/** A measure of 0 counts as this share of its expectation, so that it has a logarithm to resample. */
export const LEAST_RATIO = 1e-4;

/**
 * The constants of a process without a fit. `meanPower` is the sample mean of m^¾, by which that is divided to give u.
 * `ratio` is the mean of u / exp(¾ h), and the next two are the mean and the deviation of its logarithm.
 */
const USUAL_RATIOS: Params = { ratio: 1, logRatio: -0.125, logRatioDeviation: 0.5 };

/** The mean of m^¾, or of |ε|^1½ without a measure, over the values present. Each goes into `powers`. */
export function meanPowerOf(
  shocks: Float64Array,
  measure?: Float64Array,
  powers: Float64Array = new Float64Array(shocks.length),
): number {
  let [sum, count] = [0, 0];
  for (let t = 0; t < shocks.length; t++) {
    const power = (powers[t] = damped(measure ? measure[t] : shocks[t] * shocks[t]));
    if (power !== power) continue;
    sum += power;
    count++;
  }
  return sum / count;
}

/** h_t = ln(σ²_t / s²) = omega + Σ level_k (4/3) ln(E_k(u) + 0.01) + Σ trend_k E_k(w) √((1 + λ) / (1 − λ)) + terms */
class LogHarRecursion implements Recursion {
  private readonly averages: Float64Array[];
  private readonly coefficients: Float64Array;
  private readonly shock: Float64Array;
  private readonly sigmas: Float64Array;
  /** omega and the calendar terms, by index. */
  private readonly level: Float64Array;
  private readonly levelAt: ((t: number) => number) | undefined;
  private readonly others: ((t: number) => number) | undefined;
  private readonly measure: Float64Array | undefined;
  private readonly second: ReturnType<typeof bindObserved> | undefined;
  private readonly unit: number;
  private readonly meanPower: number;
  private readonly ratio: number;

  constructor(structure: Structure, params: Params, tape: Tape, constants: Params) {
    const { priors, regressors, observed } = structure;
    const { rootMeanSquare: unit, meanPower, ratio, logRatio, logRatioDeviation } = constants;
    this.averages = AVERAGE_NAMES.map((name) => tape.channel(name, 1));
    this.coefficients = Float64Array.from(priors, ({ name }) => params[name]);
    this.shock = tape.channel('shock');
    this.sigmas = tape.channel('sigma');
    this.unit = unit;
    this.meanPower = meanPower;
    this.ratio = ratio;
    const terms = termsWith(regressors, params);
    const [dated, rest] = [true, false].map((wanted) =>
      terms.filter(({ source }) => (source === 'dates') === wanted),
    );
    const calendar = bindTerms(dated, params, tape, constants);
    this.level = tape.channel('level').fill(params.omega);
    for (let t = tape.lead; dated.length > 0 && t < this.level.length; t++) this.level[t] += calendar(t);
    // A tape of one row may be used again for another date.
    if (dated.length > 0 && tape.rows.length === 1) this.levelAt = (t) => params.omega + calendar(t);
    this.others = rest.length > 0 ? bindTerms(rest, params, tape, constants) : undefined;
    if (observed === undefined) return;
    measureOn(structure, tape.rows);
    const typical = (sigma: number): number => meanPower * damped((sigma / unit) ** 2);
    this.measure = tape.channel('measure');
    this.second = bindObserved(
      {
        column: observed,
        value: (_, sigma, _z, u) => (typical(sigma) * Math.exp(logRatio + logRatioDeviation * u)) ** (4 / 3),
        innovation: (_, sigma, _z, m) =>
          (Math.log(Math.max(damped(m) / typical(sigma), LEAST_RATIO)) - logRatio) / logRatioDeviation,
        expected: (_, sigma) => (typical(sigma) * ratio) ** (4 / 3),
      },
      params,
      tape,
      this.measure,
    );
  }

  presample(t: number): void {
    this.averages.forEach((values, k) => (values[t] = firstAverage(k)));
  }

  sigma(t: number): number {
    const { averages, coefficients, others } = this;
    const level = this.levelAt ? this.levelAt(t) : this.level[t];
    let h = others ? level + others(t) : level;
    for (let k = 0; k < PROXIES; k++) h += coefficients[k] * proxy(k, averages[k][t - 1]);
    return this.unit * Math.exp(h / 2);
  }

  record(t: number): void {
    const { measure, unit } = this;
    const shock = this.shock[t];
    const isSeen = shock === shock;
    const square = ((isSeen ? shock : this.sigmas[t]) / unit) ** 2;
    this.second?.record(t);
    const u =
      measure || isSeen
        ? damped(measure ? measure[t] : shock * shock) / this.meanPower
        : this.ratio * damped(square);
    moveAverages(this.averages, t, isSeen ? shock / unit : 0, square, u);
  }
}

export function logHarEquation(structure: Structure, params: Params, density: Density): VarianceEquation {
  const { priors, regressors, observed } = structure;
  const terms = termsWith(regressors, params);
  return {
    lags: Math.max(1, ...terms.map(({ lags }) => lags)),
    equation: {
      left: 'ln σ²(t)/s²',
      terms: [
        { parameter: 'omega', symbol: '' },
        ...priors.map(({ name }, k) => ({ parameter: name, symbol: SYMBOLS[k] })),
        ...terms.map(({ name, symbol }) => ({ parameter: name, symbol })),
      ],
    },
    // A shock fades at four rates, so no one figure stands for it.
    persistence: null,
    sampleConstants: (shocks, sample) => ({
      ...USUAL_RATIOS,
      rootMeanSquare: rootMeanSquare(shocks),
      meanPower: meanPowerOf(shocks, measureOn(structure, sample)),
    }),
    typicalConstants: () => ({
      ...USUAL_RATIOS,
      rootMeanSquare: 1,
      meanPower: observed === undefined ? density.absoluteMoment(1.5) : 1,
    }),
    bind: (tape, constants) => new LogHarRecursion(structure, params, tape, constants),
  };
}
