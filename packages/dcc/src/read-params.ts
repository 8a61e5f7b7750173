import { check, invalidOption, named, readOptions, say } from '@logvol/core/internal/options';
import { deltaOf, impliedNegativeMoments } from './asymmetry';
import type { Order } from './order';
import type { Setup } from './process';
import { readMatrix } from './read-matrix';
import type { Parameter } from './recursion';
import type { CorrelationKind, JointDistribution, Matrix } from './types';

const WEIGHTS = { ccc: [], dcc: ['a', 'b'], cdcc: ['a', 'b'], adcc: ['a', 'b', 'g'] } as const;

/** The parameters that a model estimates. */
export function parametersOf(kind: CorrelationKind, joint: JointDistribution | undefined): Parameter[] {
  return joint === 't' ? [...WEIGHTS[kind], 'nu'] : [...WEIGHTS[kind]];
}

function weight(value: unknown, name: string): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw invalidOption('params', `has ${name} = ${String(value)}, and ${name} must be a number from 0 up.`);
}

function readNu(nu: unknown, joint: JointDistribution | undefined): number | undefined {
  if (joint === 't' ? typeof nu === 'number' && nu > 2 && nu < Infinity : nu === undefined)
    return nu as number | undefined;
  throw invalidOption(
    'params',
    joint === 't'
      ? 'needs a joint nu above 2 for t innovations.'
      : say`has a joint nu, which normal innovations lack. Leave it out, or use ${named('joint', 't')}.`,
  );
}

/** A process from the user's parameters. */
export function readParams(
  kind: CorrelationKind,
  joint: JointDistribution | undefined,
  params: object,
  correlations: Matrix,
  order: Order,
): Setup {
  const checks = { a: weight, b: weight, g: weight, nu: check.asGiven, negativeTarget: check.asGiven };
  const given = readOptions('the correlation parameters', params, checks);
  const { a, b, g, negativeTarget } = given;
  const nu = readNu(given.nu, joint);
  if (kind !== 'adcc' && (g || negativeTarget !== undefined))
    throw invalidOption(
      'params',
      `has an asymmetry, which ${kind} lacks. Leave out ${g ? 'g' : 'negativeTarget'}, or use adcc.`,
    );
  const target = readMatrix(correlations, order, 'target');
  if (kind === 'ccc') {
    if (a || b)
      throw invalidOption('params', 'cannot move constant correlations. Leave out a and b, or use dcc.');
    return { kind, order, target, dynamics: { a: 0, b: 0, corrected: false, nu } };
  }
  if (a === undefined || b === undefined) throw invalidOption('params', `needs both a and b for ${kind}.`);
  if (a + b >= 1) throw invalidOption('params', `has a = ${a} and b = ${b}. Their sum must be below 1.`);
  if (kind !== 'adcc') return { kind, order, target, dynamics: { a, b, corrected: kind === 'cdcc', nu } };

  if (g === undefined) throw invalidOption('params', 'needs g for adcc.');
  const negative =
    negativeTarget === undefined
      ? impliedNegativeMoments(target)
      : readMatrix(negativeTarget as Matrix, order, 'negativeTarget');
  const most = (1 - a - b) / deltaOf(target, negative, order.names.length);
  if (!(g < most)) {
    throw invalidOption(
      'params',
      `has g = ${g}. With this a, b and target, g must be below ${Number(most.toPrecision(4))} for the correlations to stay positive definite.`,
    );
  }
  return { kind, order, target, negative, dynamics: { a, b, corrected: false, g, nu } };
}
