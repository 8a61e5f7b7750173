import type { Message, MessagePart, OptionPart, OptionValue, SurfaceName } from '../message';
import { shellWord } from './shell-word';

/** How messages are worded in one place. */
export interface Surface {
  readonly name: SurfaceName;
  /** An option as the user knows it there, or `null` if it cannot be set there. */
  option(part: OptionPart): string | null;
}

const escaped = (mark: string): string =>
  `'\\`.includes(mark) ? `\\${mark}` : `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A value as it is written in code. */
function literal(value: OptionValue): string {
  if (typeof value === 'string') return `'${value.replace(/['\\]|\p{Cc}|\p{Bidi_Control}/gu, escaped)}'`;
  if (typeof value !== 'object' || value === null) return String(value);
  const entries = Object.entries(value).map(([name, item]) => `${literal(name)}: ${literal(item)}`);
  return `{ ${entries.join(', ')} }`;
}

export const librarySurface: Surface = {
  name: 'library',
  option: ({ option, value }) => `\`${value === undefined ? option : `${option}: ${literal(value)}`}\``,
};

const spaced = (option: string, space: string): string =>
  option.replace(/[A-Z]/g, (letter) => space + letter.toLowerCase());

/** An option as a spec writes it: `archLags` is `arch-lags`. */
export const dashed = (name: string): string => spaced(name, '-');

/** The command-line flag of an option: `archLags` is `--arch-lags`. */
export const optionFlag = (name: string): string => `--${dashed(name)}`;

function argument(value: OptionValue): string {
  const pairs =
    typeof value === 'object' && value !== null && Object.entries(value).map((pair) => pair.join('='));
  return shellWord(pairs ? pairs.join(',') : String(value));
}

export const commandSurface: Surface = {
  name: 'command',
  option: ({ option, value }) => optionFlag(option) + (value === undefined ? '' : ` ${argument(value)}`),
};

/** The parts that a surface shows. */
function shownOn(name: SurfaceName, parts: readonly MessagePart[]): MessagePart[] {
  return parts.flatMap((part) =>
    typeof part === 'object' && 'on' in part ? shownOn(name, part.on[name] ?? part.on.library ?? []) : part,
  );
}

/**
 * A message as a surface words it. A sentence that names an option which the surface lacks is advice that cannot be
 * followed there, and is left out. The first states the cause, so it stays, with the option in plain words.
 */
export function worded({ message, parts }: Message, surface: Surface): string {
  if (parts === undefined) return message;
  const sentences = [{ text: '', applies: true }];
  for (const part of shownOn(surface.name, parts)) {
    const last = sentences[sentences.length - 1];
    if (typeof part === 'string') last.text += part;
    else if ('gap' in part) sentences.push({ text: '', applies: true });
    else if ('word' in part) last.text += part.word;
    else if ('index' in part) {
      const place = `observation ${part.index + 1}`;
      last.text += part.date === undefined ? place : `${part.date} (${place})`;
    } else if ('option' in part) {
      const name = surface.option(part);
      last.text += name ?? `${last.text ? 'the' : 'The'} ${spaced(part.option, ' ')} setting`;
      last.applies &&= name !== null;
    }
  }
  return sentences.flatMap(({ text, applies }, i) => (text && (applies || i === 0) ? text : [])).join(' ');
}

/** A message as text that is true on every surface, for a result that holds it as a plain string. */
export const inPlainWords = (message: Message): string =>
  worded(message, { name: 'library', option: () => null });

/** A result, which is plain JSON, with every message in it worded for a surface and rid of its parts. */
export function wordedThroughout<Value>(value: Value, surface: Surface): Value {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) {
    const isFlat = value.every((item) => typeof item !== 'object' || item === null);
    return isFlat ? value : (value.map((item) => wordedThroughout(item, surface)) as Value);
  }
  const { parts, ...rest } = value as Partial<Message>;
  if (typeof rest.message === 'string' && Array.isArray(parts)) {
    return { ...rest, message: worded({ message: rest.message, parts }, surface) } as Value;
  }
  const entries = Object.entries(value).map(([key, item]) => [key, wordedThroughout(item, surface)]);
  return Object.fromEntries(entries) as Value;
}
