// A model as one word, such as `gjr:dist=t:ar=1+5`.
//
//   spec    = id *(":" setting)
//   setting = flag ["=" ("[]" / item *("+" item))]     a flag of `fit` without its dashes
//   item    = word / word "=" number / word "=" [number] ".." [number]
//
// Commas part the specs of a list. An id or a word may be a JSON string, and is printed as one if it holds any of
// `:+,="`. Brackets after an id are kept free for a model that is made of others, whose weights are then a setting.
import type { Model } from '../contracts';
import type { ModelDescriptor, OptionDescriptor, OptionDescriptors } from '../descriptor';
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
const QUOTED = /(^|[:+,=])\s*"(?:[^"\\]|\\.)*"\s*(?=$|[:+,=])/g;

/** The trimmed parts between those of the `separators` that are not in quotes. */
export function splitSpec(text: string, separators: string, most = Infinity): string[] {
  const bare = text.replace(QUOTED, (all, before: string) => before.padEnd(all.length, '_'));
  const cuts = [-1];
  for (let i = 0; i < bare.length && cuts.length < most; i++) if (separators.includes(bare[i])) cuts.push(i);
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
  quote: (word) => (/^\s|\s$|^$|^\[\]$|[:+,="\p{Cc}]/u.test(word) ? JSON.stringify(word) : word),
};

/** The value of a setting. What a list or a set of named values had from an `earlier` setting stays. */
function readValue(text: string, descriptor: OptionDescriptor, earlier: unknown, refuse: Refuse): unknown {
  const { type } = descriptor;
  const parse = parserOf(descriptor);
  const items = text === EMPTY ? [] : splitSpec(text, '+,');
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
export const specId: Parser<string> = (text, refuse) => unquote(splitSpec(text, ':', 2)[0], refuse);

/**
 * Reads a spec. An unknown id, or an option that only another of the `models` has, is passed on: the registry and
 * the model say best what is wrong with it.
 */
export function specParser(models: readonly ModelDescriptor[]): Parser<Required<ModelChoice>> {
  return (text, refuse) => {
    const model = specId(text, refuse);
    const own = models.filter(({ id }) => id === model);
    if (own.length === 0 && /^\d/.test(text.trim()))
      refuse(`has "${model}" as a model. Join a list with +, as in eqwma=5+20`);
    const known = [...own, ...models].flatMap(({ options }) => Object.entries(options));
    const options = new Map<string, unknown>();
    for (const setting of splitSpec(text, ':').slice(1)) {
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
 * the same model without it.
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
    const fewer = { ...options, [name]: undefined };
    if (isSame(fewer)) options = fewer;
  }
  return print(options);
}
