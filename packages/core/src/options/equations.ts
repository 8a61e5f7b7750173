import type { Params } from '../contracts';
import { check, invalidOption } from './check';

/** Σ weights[name] · parameter = value. */
export interface LinearEquation {
  readonly weights: Params;
  readonly value: number;
}

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
/** Brackets hold a column's name, in which anything may stand. */
const NAME = String.raw`[\p{L}_](?:[\p{L}\p{N}_.@]|\[[^\]]*\])*`;
/** Such as `-2*alpha1`, `+gamma1/2` or `1`. */
const TERM = String.raw`\s*([+-]?)\s*(${NUMBER})?\s*(?:(?:(?<=[\d.]\s*)\*)?\s*(${NAME}))?\s*(?:([*/])\s*(${NUMBER})\s*)?`;

const splitOutsideBrackets = (text: string, marks: string): string[] =>
  text.split(new RegExp(String.raw`[${marks}](?![^[]*\])`));

/** `a = b = c` is two equations. */
function readChain(text: string): LinearEquation[] {
  const refuse = (fault: string): never => {
    throw invalidOption(
      'restrict',
      `has "${text}", which ${fault}. Write it like alpha1+beta1=1 or alpha1=2*alpha2.`,
    );
  };
  const sides = splitOutsideBrackets(text, '=');
  if (sides.length < 2) refuse('is no equation');
  return sides.slice(1).map((right, i) => {
    // The constant stands under the empty name.
    const sums = new Map<string, number>();
    [sides[i], right].forEach((side, isRight) => {
      const term = new RegExp(TERM, 'uy');
      do {
        const isFirst = term.lastIndex === 0;
        const [, sign, number, name = '', operator, factor = 1] = term.exec(side) ?? [];
        if (!(number || name) || !(sign || isFirst)) refuse('is not a linear equation');
        const size = Number(sign + (number ?? 1)) * (operator === '/' ? 1 / Number(factor) : Number(factor));
        sums.set(name, (sums.get(name) ?? 0) + (isRight ? -size : size));
      } while (term.lastIndex < side.length);
    });
    if (![...sums.values()].every(Number.isFinite)) refuse('has a number that is not finite');
    const weights = [...sums].filter(([name, weight]) => name !== '' && weight !== 0);
    if (weights.length === 0) refuse('restricts no parameter');
    return { weights: Object.fromEntries(weights), value: 0 - (sums.get('') ?? 0) };
  });
}

const listOf = (given: string | readonly string[]): string[] =>
  [given].flat().flatMap((text) => splitOutsideBrackets(text, ',;'));

/** The equations in a text, where commas part them, or in a list of texts. */
export const readEquations = (given: string | readonly string[] = []): LinearEquation[] =>
  listOf(given).flatMap(readChain);

const MOST_CHARACTERS = 10_000;
const texts = check.listOf(
  check.rule<string>(
    `text of at most ${MOST_CHARACTERS} characters`,
    (value) => typeof value === 'string' && value.length <= MOST_CHARACTERS,
  ),
);

/** Answers one equation a text, without spaces, so that the same restrictions give the same spec. */
export function checkEquations(value: unknown, option: string): readonly string[] {
  const list = listOf(texts(value, option)).map((text) => text.replace(/\s+(?![^[]*\])/g, ' '));
  readEquations(list);
  return Object.freeze(list.map((text) => splitOutsideBrackets(text, ' ').join('')));
}
