import type { Equation, Params } from '../contracts';
import type { Dynamics } from './dynamics';
import { constantsWith, memberDynamics, RunningMember, type Members } from './members';
import type { Recursion, VarianceEquation } from './specification';

/** Members with their weights, which sum to 1. */
export interface Weighted {
  readonly members: Members;
  readonly weights: Float64Array;
  /** Whether any member has a mean other than zero. */
  readonly hasMean: boolean;
}

class WeightedRecursion implements Recursion {
  inMean: Recursion['inMean'];
  private readonly members: readonly RunningMember[];
  private readonly weights: Float64Array;

  constructor(members: readonly RunningMember[], { weights, hasMean }: Weighted) {
    this.members = members;
    this.weights = weights;
    this.inMean = hasMean ? this.mean : undefined;
  }

  presample(t: number): void {
    if (t === 0) for (const member of this.members) member.presample();
  }

  sigma(t: number): number {
    const { members, weights } = this;
    let variance = 0;
    for (let i = 0; i < members.length; i++) {
      members[i].predict(t);
      const { sigma } = members[i].stepper;
      variance += weights[i] * sigma * sigma;
    }
    return Math.sqrt(variance);
  }

  record(t: number): void {
    const { members } = this;
    for (let i = 0; i < members.length; i++) members[i].record(t);
  }

  private mean(): number {
    const { members, weights } = this;
    let mean = 0;
    for (let i = 0; i < members.length; i++) mean += weights[i] * members[i].stepper.mean;
    return mean;
  }
}

/** A member's equations under its name, with its parameters as the owner names them. */
function equationsOf(name: string, { specification, params, variance }: Dynamics): Equation[] {
  const all = [specification.mean.show(params), ...(variance.inner ?? []), variance.equation];
  return all
    .filter((equation) => equation !== null)
    .map(({ left, terms }) => ({
      left: `${name}: ${left}`,
      terms: terms.map((term) =>
        term.parameter ? { ...term, parameter: `${name}.${term.parameter}` } : term,
      ),
    }));
}

/** σ² and the mean as the weighted means of the members'. Every member sees the combination's returns. */
export function weightedEquation(weighted: Weighted, params: Params): VarianceEquation {
  const members = memberDynamics(weighted.members, params);
  const termsIn = (symbol: string): Equation['terms'] =>
    members.map(([name], i) => ({
      symbol: `${Number(weighted.weights[i].toPrecision(4))} ${symbol}[${name}](t)`,
    }));
  const mean = { left: 'r(t)', terms: [...termsIn('mean'), { symbol: 'ε(t)' }] };
  return {
    lags: Math.max(1, ...members.map(([, { lead }]) => lead)),
    inner: [
      ...members.flatMap(([name, member]) => equationsOf(name, member)),
      ...(weighted.hasMean ? [mean] : []),
    ],
    equation: { left: 'σ²(t)', terms: termsIn('σ²') },
    persistence: null,
    ...constantsWith(members),
    bind: (tape, constants) =>
      new WeightedRecursion(
        members.map(([name, member]) => new RunningMember(name, member, tape, constants)),
        weighted,
      ),
  };
}
