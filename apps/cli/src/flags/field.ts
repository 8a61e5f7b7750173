import type { FieldEntry } from '@logvol/toolkit';
import type { Option } from 'commander';
import { flag } from './flag';
import { densityFlags, estimationFlags, meanFlags, modelFlags, regressorFlags, varianceFlags } from './model';
import { list, wholeNumber, type Parser } from '@logvol/toolkit/internal';

/** `gjr:dist=t:ar=1+5` is a model with flags of its own. Commas part the models, so a plus sign parts a list. */
export const entry: Parser<FieldEntry> = (text, refuse) => {
  const [model, ...settings] = text.split(':').map((part) => part.trim());
  if (/^\d/.test(model)) refuse(`has "${model}" as a model. Join a list with +, as in eqwma=5+20`);
  const known = [modelFlags, varianceFlags, meanFlags, regressorFlags, densityFlags, estimationFlags]
    .flatMap((group) => group())
    .filter((option) => !['model', 'bounds'].includes(option.name()));
  const options: Record<string, unknown> = {};
  for (const setting of settings) {
    const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(setting) ?? [];
    const option = known.find((candidate) => candidate.name() === name);
    if (option === undefined || option.required !== (value !== undefined)) {
      return refuse(
        `cannot use "${setting}" in "${text}". Write a flag of fit without its dashes, as in gjr:dist=t`,
      );
    }
    const key = option.attributeName();
    options[key] = option.parseArg?.(value.replaceAll('+', ','), options[key]) ?? true;
  }
  return { model, options };
};

export const entries: Parser<FieldEntry[]> = (text, refuse) =>
  list(text, refuse).map((item) => entry(item, refuse));

export const fieldFlags = (): Option[] => [
  flag(
    '--model <MODELS>',
    'the field, such as garch,gjr:dist=t,log-garch:method=ols:eqwma=5+20 (default: 14 usual models)',
    entries,
  ),
  flag('--window <ROWS>', 'the rows of each refit (default: half the series, at most 2000)', wholeNumber),
  flag('--refit <ROWS>', 'the rows between refits (default: an eighth of the window)', wholeNumber),
];
