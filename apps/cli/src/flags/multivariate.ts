import { LogvolError } from '@logvol/core';
import { optionFlag } from '@logvol/core/internal/options';
import type { FieldEntry, SystemJob } from '@logvol/toolkit';
import { Option } from 'commander';
import { pick, type Flags } from '../command';
import { entry } from './field';
import { flag } from './flag';
import { lags, list, namedNumbers, numbers, oneOf, pair, type Parser } from '@logvol/toolkit/internal';

/** `JPY=gjr:dist=t,GBP=garch` */
const margins: Parser<Record<string, FieldEntry>> = (text, refuse) => {
  const items = list(text, refuse).flatMap((item) => {
    if (!/^[^:]+=/.test(item)) refuse(`needs SERIES=MODEL, such as JPY=gjr:dist=t, not "${item}"`);
    return Object.entries(pair(item, refuse));
  });
  if (new Set(items.map(([name]) => name)).size < items.length) refuse('names a series twice. Give it once');
  return Object.fromEntries(items.map(([name, model]) => [name, entry(model, refuse)]));
};

/** `USD:JPY,USD:GBP` */
const pairs: Parser<string[][]> = (text, refuse) =>
  list(text, refuse).map((item) => {
    const names = item.split(':').map((name) => name.trim());
    return names.length === 2 ? names : refuse(`needs pairs such as USD:JPY, not "${item}"`);
  });

/** What joins several series into a system. */
export const systemFlags = (): Option[] => [
  flag(
    '--feedback <KIND>',
    'what a variance takes from the other series: none (default), arch (their shocks) or full (their variances too)',
    oneOf('none', 'arch', 'full'),
  ),
  flag('--correlation <KIND>', 'ccc (constant, the default), dcc or cdcc', oneOf('ccc', 'dcc', 'cdcc')),
  flag('--cross-ar <LAGS>', "the other series' past returns in each mean", lags),
  flag('--error-correction <A,B>', "in each mean, the last gap between these two series' prices", list),
  flag(
    '--margin <SERIES=MODEL>',
    "one series' own model, in place of all the model flags, such as JPY=gjr:dist=t:ar=1+5",
    margins,
  ),
];

/** Those, and how the system is estimated. */
export const multivariateFlags = (): Option[] => [
  ...systemFlags(),
  new Option('--composite', 'estimate dynamic correlations from pairs (default: with more than 50 series)'),
  new Option('--no-composite', 'use the joint likelihood, however many series there are'),
];

export const pairFlags = (): Option[] => [
  flag(
    '--pairs <A:B,...>',
    'the correlations in --output (default: all of up to 10 series, else their mean)',
    pairs,
  ),
];

export const portfolioFlags = (): Option[] => [
  flag(
    '--weights <WEIGHTS>',
    'a portfolio, as 0.6,0.4 or USD=0.6,JPY=0.4 (default: equal weights)',
    (text, refuse) => (text.includes('=') ? namedNumbers : numbers)(text, refuse),
  ),
];

/** The series that the user means: as with --column, the case need not match. Others are left for the job to refuse. */
export function seriesNamed(text: string, names: readonly string[]): string {
  if (names.includes(text)) return text;
  return names.find((name) => name.toLowerCase() === text.toLowerCase()) ?? text;
}

/** The fields of a job that the flags for several series stand for. */
export function chosenSystem(flags: Flags, names: readonly string[]): Omit<SystemJob, 'saved'> {
  const { margin, errorCorrection, ...rest } = pick(flags, multivariateFlags());
  const own = Object.entries((margin ?? {}) as Record<string, FieldEntry>);
  return {
    ...rest,
    errorCorrection: (errorCorrection as string[] | undefined)?.map((name) => seriesNamed(name, names)),
    margins:
      own.length > 0
        ? Object.fromEntries(own.map(([name, model]) => [seriesNamed(name, names), model]))
        : undefined,
  };
}

/** Refuses those flags on one series. */
export function refuseMultivariateFlags(flags: Flags, mend = 'Name them, as in --column A,B'): void {
  const [option] = Object.keys(pick(flags, [...multivariateFlags(), ...pairFlags(), ...portfolioFlags()]));
  if (option === undefined) return;
  const message = `${optionFlag(option)} needs several series, and there is one. ${mend}, or leave it out.`;
  throw new LogvolError('invalid-option', message, { option });
}
