import { optionFlag } from '@logvol/core/internal/options';
import type { CompareResult } from '@logvol/toolkit';
import { catalogue, printable, printValue, shellWord } from '@logvol/toolkit/internal';
import { pick, type Flags } from '../command';

/** The flags of a comparison that mean the same to a forecast. */
const carried = {
  ...catalogue.reading,
  ...pick(catalogue.tasks.compare.options, catalogue.tasks.forecast.options),
};

function flagWords(name: string, value: unknown): string {
  const flag = optionFlag(name);
  if (typeof value === 'boolean') return value ? flag : `--no-${flag.slice(2)}`;
  const text = printValue(value);
  return `${flag}${text.startsWith('-') ? '=' : ' '}${shellWord(text)}`;
}

/** The command that forecasts with this model, from the same file read in the same way. */
function forecastCommand(flags: Flags, file: string, spec: string): string {
  const words = Object.entries({ ...pick(flags, carried), model: spec }).map(([name, value]) =>
    flagWords(name, value),
  );
  return ['logvol forecast', shellWord(/^-./s.test(file) ? `./${file}` : file), ...words].join(' ');
}

/** The end of a comparison's text: the command that forecasts with its winner. */
export function forecastHint({ models, outOfSample }: CompareResult, flags: Flags, file: string): string {
  const winner = models.find(({ inSample }) => (outOfSample ? inSample : inSample?.converged));
  if (winner === undefined) return '';
  const reason = outOfSample ? 'which comes first out of sample' : 'which has the lowest BIC';
  const lines = [
    `To forecast with ${winner.label}, ${reason}:`,
    ...(/:(mean-)?x=/.test(winner.spec)
      ? ['(add --future FILE, with the values of the exogenous regressors ahead)']
      : []),
    `  ${forecastCommand(flags, file, winner.spec)}`,
  ];
  return `\n${lines.map((line) => `${printable(line)}\n`).join('')}`;
}
