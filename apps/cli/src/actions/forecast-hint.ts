import { optionFlag, printValue, shellWord } from '@logvol/core/internal/options';
import type { CompareResult } from '@logvol/toolkit';
import { catalogue, flagWith, printable } from '@logvol/toolkit/internal';
import { pick, type Flags } from '../command';
import { offer } from '../plugins';

/** The flags of a comparison that mean the same to a forecast. */
const carried = {
  ...catalogue.reading,
  holidays: true,
  ...pick(catalogue.tasks.compare.options, catalogue.tasks.forecast.options),
};

const ofBook = { positions: true, correlation: true, levels: true };
const ofWeights = { ...catalogue.system, weights: true };
const MOST_FILES = 8;

function flagWords(name: string, value: unknown): string {
  const flag = optionFlag(name);
  if (typeof value === 'boolean') return value ? flag : `--no-${flag.slice(2)}`;
  return flagWith(flag, printValue(value));
}

/** The command that forecasts with this model, from the same files read in the same way. */
function forecastCommand(flags: Flags, files: readonly string[], spec: string): string {
  const isBook = flags.positions !== undefined;
  const own = isBook ? pick(flags, catalogue.reading, ofBook) : pick(flags, carried, ofWeights);
  const horizons = isBook && flags.horizon !== undefined ? { horizons: flags.horizon } : {};
  const words = Object.entries({ ...own, ...horizons, model: spec }).map(([name, value]) =>
    flagWords(name, value),
  );
  const plugins = offer.plugins.map((module) => flagWords('plugin', module));
  const paths =
    files.length > MOST_FILES
      ? ['FILE...']
      : files.map((file) => shellWord(/^-./s.test(file) ? `./${file}` : file));
  return [`logvol ${isBook ? 'risk' : 'forecast'}`, ...paths, ...plugins, ...words].join(' ');
}

/** The end of a comparison's text: the command that forecasts with its winner. */
export function forecastHint(
  { models, outOfSample }: CompareResult,
  flags: Flags,
  files: readonly string[],
): string {
  const winner = models.find((model) =>
    outOfSample ? (model.inSample ?? model.outOfSample) : model.inSample?.converged,
  );
  if (winner === undefined || flags.margin !== undefined) return '';
  const reason = outOfSample ? 'which comes first out of sample' : 'which has the lowest BIC';
  const lines = [
    `To forecast with ${winner.label}, ${reason}:`,
    ...(/:(mean-)?x=/.test(winner.spec)
      ? ['(add --future FILE, with the values of the exogenous regressors ahead)']
      : []),
    ...(flags.positions !== undefined && flags.tail === 'upper'
      ? ['(risk has no --tail: for the VaR of a rise, turn the sign of every position)']
      : []),
    `  ${forecastCommand(flags, files, winner.spec)}`,
  ];
  return `\n${lines.map((line) => `${printable(line)}\n`).join('')}`;
}
