import { LogvolError } from '@logvol/core';
import { list, optionFlag, splitSpec, type Parser } from '@logvol/core/internal/options';
import type { FieldEntry, SystemJob } from '@logvol/toolkit';
import { catalogue } from '@logvol/toolkit/internal';
import type { Option } from 'commander';
import { pick, type Flags } from '../command';
import { describedFlags, under } from './described';
import { flag } from './flag';
import { modelSpec } from './model';
import { severalOptions, type TaskName } from './task';

/** `JPY=gjr:dist=t,GBP=garch` */
const margins: Parser<Record<string, FieldEntry>> = (text, refuse) => {
  const items = splitSpec(text, ',').map((item) => {
    const [, name, spec] =
      /^([^:=]+)=(.*)$/s.exec(item) ?? refuse(`needs SERIES=MODEL, such as JPY=gjr:dist=t, not "${item}"`);
    return [name.trim(), modelSpec(spec, refuse)] as const;
  });
  if (new Set(items.map(([name]) => name)).size < items.length) refuse('names a series twice. Give it once');
  return Object.fromEntries(items);
};

/** `USD:JPY,USD:GBP` */
const pairs: Parser<string[][]> = (text, refuse) =>
  list(text, refuse).map((item) => {
    const names = item.split(':').map((name) => name.trim());
    return names.length === 2 ? names : refuse(`needs pairs such as USD:JPY, not "${item}"`);
  });

export const pairsFlag = (): Option =>
  flag(
    '--pairs <A:B,...>',
    'the correlations in --output (default: all of up to 10 series, else their mean)',
    pairs,
  ).helpGroup('Several series:');

/** What joins several series into a system, and how that is estimated. */
export const systemFlags = (): Option[] =>
  under('Several series', [
    ...describedFlags(catalogue.system),
    flag(
      '--margin <SERIES=SPEC>',
      "one series' own model, in place of all the model flags, such as JPY=gjr:dist=t:ar=1+5",
      margins,
    ),
  ]);

/** The series that the user means: as with --column, the case need not match. Others are left for the job to refuse. */
export function seriesNamed(text: string, names: readonly string[]): string {
  if (names.includes(text)) return text;
  return names.find((name) => name.toLowerCase() === text.toLowerCase()) ?? text;
}

/** The part of a job that the flags for several series stand for. */
export function chosenSystem(flags: Flags, names: readonly string[]): Omit<SystemJob, 'saved'> {
  const own = Object.entries((flags.margin ?? {}) as Record<string, FieldEntry>);
  return {
    ...pick(flags, catalogue.system),
    errorCorrection: (flags.errorCorrection as string[] | undefined)?.map((name) => seriesNamed(name, names)),
    margins:
      own.length > 0
        ? Object.fromEntries(own.map(([name, model]) => [seriesNamed(name, names), model]))
        : undefined,
  };
}

/** Refuses those flags on one series. `naming` is the flag that names several. */
export function refuseMultivariateFlags(flags: Flags, command: TaskName, naming = '--column'): void {
  const [option] = Object.keys(
    pick(flags, catalogue.system, severalOptions(command), { margin: true, pairs: true }),
  );
  if (option === undefined) return;
  const message = `${optionFlag(option)} needs several series, and there is one. Name them, as in ${naming} A,B, or leave it out.`;
  throw new LogvolError('invalid-option', message, { option });
}

type Weights = Record<string, number>;

/** Weights by name. A list goes by the order of the columns. */
function weightsByName(weights: readonly number[] | Weights, names: readonly string[]): Weights {
  const given = Object.entries(weights);
  const named = given.map(([key, weight], i) => [
    Array.isArray(weights) ? names[i] : seriesNamed(key, names),
    weight,
  ]);
  const byName = Object.fromEntries(named) as Weights;
  if (given.length === names.length && Object.keys(byName).length === names.length) return byName;
  const message = `--weights needs one number for each of the ${names.length} series: ${names.join(', ')}. Give 0 to leave one out.`;
  throw new LogvolError('invalid-option', message, { option: 'weights' });
}

/** The part of a job that --weights stands for. */
export const chosenWeights = ({ weights }: Flags, names: readonly string[]): { weights?: Weights } =>
  weights === undefined ? {} : { weights: weightsByName(weights as number[] | Weights, names) };

/** Weights by name choose the series too, unless --column does. */
export function weightedColumns({ weights }: Flags): { column?: string[] } {
  const names = weights === undefined || Array.isArray(weights) ? [] : Object.keys(weights as Weights);
  return names.length > 1 ? { column: names } : {};
}
