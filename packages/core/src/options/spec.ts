// A model as one word, such as `gjr:dist=t:ar=1+5`.
//
//   spec    = (id / "combine(" spec *("," spec) ")") *(":" setting)
//   setting = flag ["=" ("[]" / item *("+" item))]     a flag of `fit` without its dashes
//   item    = word / word "=" number / word "=" [number] ".." [number]
//
// Commas part the specs of a list. An id or a word may be a JSON string, and is printed as one if it holds any of
// `:+,="`. The specs between the brackets of a combination are its option `members`, and its weights are a setting.
import type { Model } from '../contracts';
import type { ModelDescriptor, OptionDescriptor, OptionDescriptors } from '../descriptor';
import { COMBINATION, combinationDescriptor, DEEPEST } from './combination';
import { dashed } from './wording';
import { parserOf, printValue, type Notation, type Parser } from './parsers';

type Options = Readonly<Record<string, unknown>>;
type Refuse = Parameters<Parser<unknown>>[1];

/** A model by its id in a registry, and its options. */
export interface ModelChoice {
  readonly model: string;
  readonly options?: Options;
}

const EMPTY = '[]';
const QUOTED = /(^|[:+,=(])\s*"(?:[^"\\]|\\.)*"\s*(?=$|[:+,=)])/g;
const OPENING = `${COMBINATION}(`;

const hideQuoted = (text: string): string =>
  text.replace(QUOTED, (all, before: string) => before.padEnd(all.length, '_'));

/** Where the bracket before `from` closes, or the length of the text if it never does, and how deep brackets go. */
function bracketed(bare: string, from: number): { end: number; deepest: number } {
  let [end, depth, deepest] = [from, 1, 1];
  for (; end < bare.length; end++) {
    if (bare[end] === '(') deepest = Math.max(deepest, ++depth);
    if (bare[end] === ')' && --depth === 0) break;
  }
  return { end, deepest };
}

/** The trimmed parts between those of the `separators` that are neither in quotes nor among a combination's members. */
export function splitSpec(text: string, separators: string, most = Infinity): string[] {
  const bare = hideQuoted(text);
  const cuts = [-1];
  for (let i = 0; i < bare.length && cuts.length < most; i++) {
    if (bare.startsWith(OPENING, i)) i = bracketed(bare, i + OPENING.length).end;
    else if (separators.includes(bare[i])) cuts.push(i);
  }
  return cuts.map((cut, i) => text.slice(cut + 1, cuts[i + 1]).trim());
}

function unquote(word: string, refuse: Refuse): string {
  if (!/^".*"$/s.test(word)) return word;
  try {
    return JSON.parse(word) as string;
  } catch {
    return refuse(`cannot read ${word}. Within quotes, put a backslash before each quote and backslash`);
  }
}

const notation: Notation = {
  list: '+',
  range: '..',
  // A lone bracket would end a combination's members, or keep them open.
  quote: (word) =>
    /^\s|\s$|^$|^\[\]$|[:+,="\p{Cc}]/u.test(word) || /[()]/.test(word.replace(/\([^()]*\)/g, ''))
      ? JSON.stringify(word)
      : word,
};

/** The value of a setting. What a list or a set of named values had from an `earlier` setting stays. */
function readValue(text: string, descriptor: OptionDescriptor, earlier: unknown, refuse: Refuse): unknown {
  const { type } = descriptor;
  const parse = parserOf(descriptor);
  const isSum = descriptor.holdsEquations && splitSpec(text, '=').length > 1;
  const items = text === EMPTY ? [] : splitSpec(text, isSum ? ',' : '+,');
  if (items.includes('')) refuse(`has an empty item in "${text}"`);
  if (type === 'values' || type === 'ranges') {
    const values = new Map(Object.entries(earlier ?? {}));
    for (const item of items) {
      const [word, value = refuse(`needs NAME=VALUE, not "${item}"`)] = splitSpec(item, '=', 2);
      const name = unquote(word, refuse);
      if (values.has(name)) refuse(`names ${name} twice. Give it once`);
      if (type === 'ranges' && !value.includes('..')) refuse(`needs LOWER..UPPER, such as ${word}=0..0.95`);
      values.set(name, Object.values(parse(`value=${value.replace('..', ':')}`, refuse) as Options)[0]);
    }
    return Object.fromEntries(values);
  }
  const before = (earlier ?? []) as unknown[];
  if (type === 'names' || type === 'choices')
    return [...before, ...items.map((item) => unquote(item, refuse))];
  if (type === 'lags' || type === 'numbers')
    return [...before, ...items.flatMap((item) => parse(item, refuse))];
  if (earlier !== undefined && type !== 'flag') refuse('is given twice. Give it once');
  return parse(unquote(text, refuse), refuse);
}

/** The id at the start of a spec. */
export const specId: Parser<string> = (text, refuse) => {
  const [head] = splitSpec(text, ':', 2);
  return head.startsWith(OPENING) ? COMBINATION : unquote(head, refuse);
};

/** The specs between a combination's brackets. They are read when its members are looked up. */
function memberSpecs(head: string, refuse: Refuse): string[] {
  const { end, deepest } = bracketed(hideQuoted(head), OPENING.length);
  if (deepest > DEEPEST)
    refuse(`has brackets more than ${DEEPEST} deep. List the members side by side`, 'too-large');
  const specs = splitSpec(head.slice(OPENING.length, end), ',');
  if (end === head.length - 1 && !specs.includes('')) return specs;
  return refuse(
    `cannot read the members of "${head}". Write them as in combine(garch,gjr:dist=t):weights=2+1`,
  );
}

/**
 * Reads a spec. An unknown id, or an option that only another of the `models` has, is passed on: the registry and
 * the model say best what is wrong with it.
 */
export function specParser(models: readonly ModelDescriptor[]): Parser<Required<ModelChoice>> {
  return (text, refuse) => {
    const model = specId(text, refuse);
    const [head, ...settings] = splitSpec(text, ':');
    const hasMembers = head.startsWith(OPENING);
    const own = hasMembers ? [combinationDescriptor] : models.filter(({ id }) => id === model);
    if (own.length === 0 && /^\d/.test(text.trim()))
      refuse(`has "${model}" as a model. Join a list with +, as in eqwma=5+20`);
    const known = [...own, ...models].flatMap(({ options }) => Object.entries(options));
    const options = new Map<string, unknown>(hasMembers ? [['members', memberSpecs(head, refuse)]] : []);
    for (const setting of settings) {
      const [flag, value] = splitSpec(setting, '=', 2);
      const [name, descriptor] = known.find(([key]) => dashed(key) === flag) ?? [];
      if (
        name === undefined ||
        descriptor === undefined ||
        (value === undefined && descriptor.type !== 'flag')
      ) {
        return refuse(
          `cannot use "${setting}" in "${text}". Write an option of the model and its value, as in gjr:dist=t`,
        );
      }
      const refuseValue: Refuse = (reason, code) => refuse(`has "${text}", in which ${flag} ${reason}`, code);
      options.set(name, readValue(value ?? 'true', descriptor, options.get(name), refuseValue));
    }
    return { model, options: Object.fromEntries(options) };
  };
}

/** Reads specs between commas. */
export function specsParser(models: readonly ModelDescriptor[]): Parser<Required<ModelChoice>[]> {
  return (text, refuse) =>
    splitSpec(text, ',').map((item) =>
      item === ''
        ? refuse(`has an empty item in "${text}". Remove the extra comma`)
        : specParser(models)(item, refuse),
    );
}

/** Writes every option that it is given. */
export function printSpec({ model, options = {} }: ModelChoice, descriptors: OptionDescriptors = {}): string {
  const { members, ...others } = options;
  if (model === COMBINATION && Array.isArray(members)) {
    const rest = printSpec({ model, options: others }, descriptors).slice(model.length);
    return `${OPENING}${members.join(',')})${rest}`;
  }
  const settings = Object.keys(options)
    .filter((name) => options[name] !== undefined)
    .map((name) => {
      const flag = dashed(name);
      if (options[name] === true) return flag;
      return `${flag}=${printValue(options[name], descriptors[name], notation) || EMPTY}`;
    });
  return [/[()]/.test(model) ? JSON.stringify(model) : notation.quote(model), ...settings].join(':');
}

/** An object of the user's, such as a density, stands as its id. No spec makes that model again. */
const isCode = (value: unknown): value is { id?: string } =>
  value instanceof Object && Object.values(value).some((part) => typeof part === 'function');

/**
 * The shortest spec of a model, in the order of the alphabet. A default may depend on other options, so an option is left out only if `make` gives
 * the same model without it. Those in `kept` stay.
 */
export function specOf(
  model: Model,
  { model: id, options: given = {} }: ModelChoice = { model: model.id, options: { ...model.options } },
  make: ((options: Options) => Model) | undefined = model.withOptions,
): string {
  const settled: Options = { ...model.options };
  const print = (options: Options): string => {
    const plain = Object.keys(options)
      .sort()
      .map((name) => [name, isCode(options[name]) ? `<${options[name].id ?? 'own'}>` : options[name]]);
    return printSpec({ model: id, options: Object.fromEntries(plain) as Options }, model.descriptor?.options);
  };
  const isSame = (options: Options): boolean => {
    try {
      const other = make?.(options);
      return other?.name === model.name && print({ ...other.options }) === print(settled);
    } catch {
      return false;
    }
  };
  let options: Options = Object.fromEntries(
    Object.keys(given).map((name) => [name, settled[name] ?? given[name]]),
  );
  for (const name of Object.keys(options)) {
    // Left out, such an option would take what a file offers.
    if (model.descriptor?.options[name]?.whenOffered !== undefined) continue;
    const fewer = { ...options, [name]: undefined };
    if (isSame(fewer)) options = fewer;
  }
  return print(options);
}
