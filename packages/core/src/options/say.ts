import type { Warning } from '../errors';
import type { Message, MessagePart, OptionValue, SurfaceName } from '../message';
import { librarySurface, worded } from './wording';

/** A message, or text that is the same on every surface. */
export type Words = string | Message;

/** A caller without types may have given anything as the value that a message quotes. */
const partsOf = (words: Words | number): readonly MessagePart[] =>
  typeof words === 'object' && typeof words?.message === 'string'
    ? (words.parts ?? [words.message])
    : [String(words)];

function messageOf(pieces: readonly MessagePart[]): Message {
  const parts: MessagePart[] = [];
  for (const piece of pieces) {
    const last = parts.length - 1;
    if (typeof piece === 'string' && typeof parts[last] === 'string') parts[last] += piece;
    else if (piece !== '') parts.push(piece);
  }
  const message = worded({ message: '', parts }, librarySurface);
  return parts.every((part) => typeof part === 'string' || 'gap' in part) ? { message } : { message, parts };
}

/**
 * A message from parts, as in say`Give a shorter ${named('window')}.` A line end in the template is a space. A
 * warning or an error may be put in, and keeps its parts. Spread the result into a warning, or give it to an error.
 */
export function say(template: TemplateStringsArray, ...values: readonly (Words | number)[]): Message {
  return messageOf(
    template.flatMap((text, i) => [
      ...text
        .replace(/\n */g, ' ')
        .split(/(?<=\.) (?![a-z])|^ (?=[A-Z][a-z]* )/)
        .flatMap((sentence, n): MessagePart[] => (n > 0 ? [{ gap: true }, sentence] : [sentence])),
      ...(i < values.length ? partsOf(values[i]) : []),
    ]),
  );
}

/** An option, and perhaps what to set it to. */
export const named = (option: string, value?: OptionValue): Message =>
  messageOf([value === undefined ? { option } : { option, value }]);

/** An observation, by its index in the series. */
export function placeOf({ dates }: { readonly dates?: readonly string[] | null }, index: number): Message {
  return messageOf([dates ? { index, date: dates[index] } : { index }]);
}

/** Wording that differs by more than the names of options. */
export function bySurface(wordings: { readonly [Name in SurfaceName]?: Words }): Message {
  const entries = Object.entries(wordings).map(([name, words]) => [name, partsOf(words)]);
  return messageOf([{ on: Object.fromEntries(entries) }]);
}

export function joined(items: readonly Words[], separator: string): Message {
  const between: MessagePart = separator === ' ' ? { gap: true } : separator;
  return messageOf(items.flatMap((item, i) => [i > 0 ? between : '', ...partsOf(item)]));
}

/** The wording that holds of returns alone. */
export type Word =
  | 'return'
  | 'returns'
  | 'volatility'
  | 'the level of volatility'
  | 'clustering of volatility'
  | 'conditional variance'
  | 'has no volatility to model'
  | 'never moves'
  | 'never moves from its mean'
  | 'hardly ever moves'
  | 'moves only once'
  | 'always moves by the same size'
  | 'moves one way only'
  | 'percent or fractions'
  | 'The price may be pegged, stale or coarsely rounded; returns over longer periods would tell more.';

export const word = (text: Word): Message => messageOf([{ word: text }]);

function changed<Said extends Message>(
  said: Said,
  change: (part: Exclude<MessagePart, string>) => MessagePart,
): Said {
  const { parts, ...rest } = said;
  if (parts === undefined) return said;
  return {
    ...rest,
    ...messageOf(parts.map((part) => (typeof part === 'string' ? part : change(part)))),
  } as Said;
}

/** A message in the words of another kind of series. */
export const inVocabulary = <Said extends Message>(
  said: Said,
  vocabulary: Readonly<Record<Word, string>>,
): Said => changed(said, (part) => ('word' in part ? vocabulary[part.word as Word] : part));

/** A message about a stretch of a series that begins at `start`, with its places counted in the whole series. */
export const shifted = <Said extends Message>(said: Said, start: number): Said =>
  changed(said, (part) => ('index' in part ? { ...part, index: part.index + start } : part));

/** The same warnings, each of which begins by naming its subject. */
export const about = (subject: string, warnings: readonly Warning[]): Warning[] =>
  warnings.map((warning) => ({ code: warning.code, ...say`${subject}: ${warning}` }));
