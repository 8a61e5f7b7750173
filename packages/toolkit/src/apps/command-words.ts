import { shellWord } from '@logvol/core/internal/options';

/** Whether holidays are given by a country, such as `DE-BY`: a word without a folder or an extension, and no date. */
export const isCountry = (text: string): boolean => /^\p{L}[\p{L}\d -]*$/u.test(text);

/** A flag and its value for a shell. A value that starts with a hyphen must not pass for a flag. */
export const flagWith = (flag: string, text: string): string =>
  `${flag}${text.startsWith('-') ? '=' : ' '}${shellWord(text)}`;
