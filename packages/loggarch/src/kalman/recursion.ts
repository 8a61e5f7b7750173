import type { Params, State } from '@logvol/core';
import type { Recursion, Tape } from '@logvol/core/internal/process';
import { byLag, type Structure } from '../structure';
import { Gain, stationaryCovariance } from './gain';

/** The gain of an equation with parameters, and the channel of each element of its P. */
class EquationGain extends Gain {
  readonly phi: Float64Array;
  readonly a: Float64Array;
  readonly elements: (readonly [name: string, at: number])[] = [];
  private readonly coefficients: number[][];

  constructor(structure: Structure, params: Params) {
    const coefficients = (['alpha', 'beta', 'gamma'] as const).map((kind) => byLag(structure, params, kind));
    const order = Math.max(1, ...coefficients.map(({ length }) => length));
    super(order);
    this.coefficients = coefficients.map((list) => Array.from({ length: order }, (_, i) => list[i] ?? 0));
    [this.phi, this.a] = [0, 1].map(() => new Float64Array(order));
    for (let i = 0; i < order; i++)
      for (let j = i; j < order; j++)
        this.elements.push([`uncertainty[${i + 1},${j + 1}]`, i * (order + 1) + j]);
  }

  /** Sets φ and a for an observation with this n. */
  load(n: number): void {
    const { coefficients, a, phi } = this;
    for (let i = 0; i < a.length; i++) {
      a[i] = coefficients[0][i] + n * coefficients[2][i];
      phi[i] = a[i] + coefficients[1][i];
    }
  }
}

/**
 * The recursion with what the Kalman filter adds to it. While the state is uncertain, the surprise v = y − f of an
 * observation moves f at lag i by K_i v / F in place of a_i v. The difference waits in the channels `correction`.
 */
export function withKalman(
  structure: Structure,
  params: Params,
  tape: Tape,
  elnz2: number,
  plain: Recursion,
): Recursion {
  const gain = new EquationGain(structure, params);
  const { order, phi, a, covariance, pull, top, elements } = gain;
  const [shock, y, logVariance, n] = ['shock', 'logSquare', 'logVariance', 'negative'].map((name) =>
    tape.channel(name),
  );
  const corrections = Array.from(phi, (_, i) => tape.channel(`correction[${i + 1}]`, 1));
  const channels = elements.map(([name]) => tape.channel(name, 1));
  let stationary: Float64Array | undefined;
  return {
    presample(t) {
      plain.presample(t);
      // A simulation knows its state.
      if (!tape.isOpening) return;
      gain.load(0.5);
      const start = (stationary ??= stationaryCovariance(phi, a));
      elements.forEach(([, at], k) => (channels[k][t] = start[at]));
    },
    sigma: (t) => plain.sigma(t) * Math.exp(corrections[0][t - 1] / 2),
    record(t) {
      plain.record(t);
      const isSeen = shock[t] === shock[t];
      for (let k = 0; k < channels.length; k++) covariance[elements[k][1]] = channels[k][t - 1];
      gain.load(n[t]);
      gain.step(phi, a, isSeen);
      for (let k = 0; k < channels.length; k++) channels[k][t] = covariance[elements[k][1]];
      const v = isSeen ? y[t] - logVariance[t] - elnz2 : 0;
      for (let i = 0; i < order; i++)
        corrections[i][t] =
          (i + 1 < order ? corrections[i + 1][t - 1] : 0) + (pull[i] / (1 + top[0]) - a[i]) * v;
    },
  };
}

/** K / F of each observation after a state, where there is no slope asymmetry and none of them is missing. */
export function gainsAhead(
  structure: Structure,
  params: Params,
  { history }: State,
  length: number,
): number[][] {
  const gain = new EquationGain(structure, params);
  for (const [name, at] of gain.elements) gain.covariance[at] = history[name][0] ?? 0;
  gain.load(0);
  return Array.from({ length }, () => {
    gain.step(gain.phi, gain.a, true);
    return Array.from(gain.pull, (value) => value / (1 + gain.top[0]));
  });
}
