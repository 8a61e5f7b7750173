import { LogvolError } from '@logvol/core';
import type { Parser } from '@logvol/core/internal/options';
import { Option } from 'commander';

/** A flag with a value. Lists and pairs add up when it is repeated; any other repeat is an error. */
export function flag(usage: string, help: string, parse: Parser<unknown> = (text) => text): Option {
  const option = new Option(usage, help);
  return option.argParser((text: string, earlier: unknown) => {
    const refuse: Parameters<typeof parse>[1] = (reason, code = 'invalid-option') => {
      throw new LogvolError(code, `--${option.name()} ${reason}.`, { option: option.attributeName() });
    };
    if (text.trim() === '') refuse('is empty. Give it a value, or leave it out');
    const value = parse(text, refuse);
    if (earlier === undefined) return value;
    if (Array.isArray(earlier) && Array.isArray(value)) return [...earlier, ...value];
    if (typeof earlier === 'object' && typeof value === 'object') {
      const repeated = Object.keys({ ...value }).find((name) => Object.hasOwn({ ...earlier }, name));
      return repeated === undefined
        ? { ...earlier, ...value }
        : refuse(`names ${repeated} twice. Give it once`);
    }
    return refuse('is given twice. Give it once');
  });
}
