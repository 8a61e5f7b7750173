import { catalogue } from '@logvol/toolkit/internal';
import type { CommandSpec } from '../command';
import { readingFlags } from '../flags/data';
import { under } from '../flags/described';
import { flag } from '../flags/flag';
import { modelFlag, modelOptionFlags } from '../flags/model';
import { outputFlags, reportFlag } from '../flags/output';
import { taskFlags } from '../flags/task';
import { sharingFlags } from '../flags/threads';

const { summary, defaultModel } = catalogue.tasks.risk;

export const risk: CommandSpec = {
  name: 'risk',
  summary,
  takesFile: false,
  argument: ['<FILE...>', 'the files of prices, wide or long, or - for standard input'],
  flags: () => [
    ...under('Risk', [
      flag(
        '--positions <FILE>',
        'the book: name, then value or quantity, and optionally multiplier, fx, proxy and group',
      ).makeOptionMandatory(),
    ]),
    ...taskFlags('risk'),
    ...sharingFlags('Risk'),
    ...readingFlags('the column of prices in files that hold one series each').filter(
      (option) => option.name() !== 'zone',
    ),
    modelFlag(defaultModel),
    ...modelOptionFlags(),
    ...under('Saved models', [
      flag('--save <FILE>', 'write the margins, positions, prices and figures as JSON, for --load'),
      flag(
        '--load <FILE>',
        "carry an earlier run's margins on, fit new names, and explain the change in VaR",
      ),
    ]),
    ...under('Output', [
      ...outputFlags("each position's value, contributions and stand-alone risk"),
      reportFlag(),
    ]),
  ],
  examples: [
    'logvol risk prices/*.csv --positions book.csv --report risk.html',
    'logvol risk prices/*.csv --positions book.csv --horizons 1,5 --stress 2008-01-01..2009-06-30',
    'logvol risk prices/*.csv --positions book.csv --save state.json',
    'logvol risk prices/*.csv --positions book.csv --load state.json --save state.json --output risk.csv',
  ],
  run: async (flags, files) => (await import('../actions/risk')).risk(flags, files),
};
