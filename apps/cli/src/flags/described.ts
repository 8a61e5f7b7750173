import type { OptionDescriptor, OptionDescriptors } from '@logvol/core';
import { oneOf, optionFlag, parserOf, printValue, type Parser } from '@logvol/core/internal/options';
import { Option } from 'commander';
import { flag } from './flag';

/** The descriptors of the options that can be typed. */
export function typable(descriptors: OptionDescriptors): [string, OptionDescriptor][] {
  return Object.entries(descriptors).filter(([, { type }]) => type !== 'code');
}

export function either(words: readonly string[]): string {
  const gap = words.includes(',') ? ' ' : ', ';
  return [words.slice(0, -1).join(gap), ...words.slice(-1)].filter(Boolean).join(' or ');
}

/** What help says of the values: the choices or an example, and the default. */
export function valuesHelp(descriptor: OptionDescriptor): string {
  const { type, choices = {}, example, implied, whenOffered } = descriptor;
  const offer = whenOffered === undefined ? '' : `${whenOffered} if the file has it, else `;
  const usual = descriptor.default ? printValue(descriptor.default, descriptor) : descriptor.default;
  const fallback = String(type === 'flag' ? (implied ?? '') : (usual ?? implied ?? ''));
  const keys = Object.keys(choices);
  return [
    either(keys.map((key) => (key === fallback ? `${key} (default)` : key))),
    example && `such as ${example}`,
    fallback && !keys.includes(fallback) && `(default: ${offer}${fallback})`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function helpOf(descriptor: OptionDescriptor, values = valuesHelp(descriptor)): string {
  const joint = values.startsWith('(') ? ' ' : values.startsWith('such as') ? ', ' : ': ';
  return values === '' ? descriptor.help : `${descriptor.help}${joint}${values}`;
}

function parserFor(descriptor: OptionDescriptor): Parser<unknown> {
  return descriptor.type === 'choice'
    ? oneOf(...Object.keys(descriptor.choices ?? {}))
    : parserOf(descriptor);
}

/** The flag of an option. A switch that may be on when it is left out gets a second flag, which turns it off. */
export function flagsFor(
  name: string,
  descriptor: OptionDescriptor,
  { help = helpOf(descriptor), parse = parserFor(descriptor) } = {},
): Option[] {
  const {
    type,
    label,
    group = 'Options',
    placeholder = type === 'choice' ? 'KIND' : type.toUpperCase(),
  } = descriptor;
  const long = optionFlag(name);
  const flags = [type === 'flag' ? new Option(long, help) : flag(`${long} <${placeholder}>`, help, parse)];
  if (type === 'flag' && (descriptor.default === true || descriptor.implied !== undefined))
    flags.push(new Option(`--no-${long.slice(2)}`, `do without the ${label.toLowerCase()}`));
  return under(group, flags);
}

/** A flag for each option. `parsers` are for those that the command takes in a notation of its own. */
export function describedFlags(
  descriptors: OptionDescriptors,
  parsers: Readonly<Record<string, Parser<unknown>>> = {},
): Option[] {
  return typable(descriptors).flatMap(([name, descriptor]) =>
    flagsFor(name, descriptor, { parse: parsers[name] }),
  );
}

/** Puts flags under a heading of the help. */
export function under(heading: string, flags: readonly Option[]): Option[] {
  return flags.map((option) => option.helpGroup(`${heading}:`));
}
