/** What an option is set to: a choice, a number, a user's own text, or such values by name. */
export type OptionValue = string | number | Readonly<Record<string, string>>;

/** An option that a message names, in camelCase. */
export interface OptionPart {
  readonly option: string;
  readonly value?: OptionValue;
}

/** Who words a message: the library names options, the command flags, and the page controls. */
export type SurfaceName = 'library' | 'command' | 'page';

/** A piece of a message, as plain JSON. Text, which holds the user's names and cells, is shown as it is. */
export type MessagePart =
  | string
  | OptionPart
  /** Wording about returns, which a model of another kind of series has its own words for. */
  | { readonly word: string }
  /** An observation, counted from 0, and its date. */
  | { readonly index: number; readonly date?: string }
  /** The space between two sentences. */
  | { readonly gap: true }
  /** Advice that differs by surface. One that is not listed takes the library's. */
  | { readonly on: { readonly [Name in SurfaceName]?: readonly MessagePart[] } };

export interface Message {
  /** In the library's wording. */
  readonly message: string;
  /** What it is made of, for a program that words it otherwise. A message that is only text has none. */
  readonly parts?: readonly MessagePart[];
}
