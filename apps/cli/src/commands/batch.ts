import { oneOf, wholeNumber } from '@logvol/core/internal/options';
import { catalogue } from '@logvol/toolkit/internal';
import { Option } from 'commander';
import type { CommandSpec } from '../command';
import { holidaysFlag, readingFlags } from '../flags/data';
import { under } from '../flags/described';
import { flag } from '../flags/flag';
import { modelsFlags } from '../flags/model';
import { batchTaskFlags, batchTasks } from '../flags/task';

export const batch: CommandSpec = {
  name: 'batch',
  summary: 'Fit, forecast or backtest many series, on threads or on a queue',
  takesFile: false,
  argument: ['<FILE...>', 'paths, folders, - for standard input, or example:NAME'],
  flags: () => [
    ...under('Batch', [
      flag('--task <NAME>', 'fit (default), forecast or backtest', oneOf(...batchTasks)),
      flag('--threads <N>', 'the number of threads (default: one for each core)', wholeNumber),
      flag('--queue <URL>', 'run the jobs on "logvol worker" processes, through redis://HOST:PORT'),
    ]),
    ...batchTaskFlags(),
    ...under('Data', [flag('--by <COLUMN>', 'in a long table, the column that names the series')]),
    ...readingFlags('the series as A,B (default: every numeric column)'),
    holidaysFlag(),
    ...modelsFlags(catalogue.defaultModel),
    ...under('Output', [
      flag('--output <FILE>', 'write one line for each series and model here (default: standard output)'),
      flag('--format <KIND>', 'jsonl or csv (default: csv if --output ends in .csv)', oneOf('jsonl', 'csv')),
      new Option('--resume', 'finish the run that was writing to --output'),
      new Option('--overwrite', 'replace the results that are in --output'),
      new Option('--json', 'with --output, print the counts as one JSON object'),
    ]),
  ],
  examples: [
    'logvol batch example:eu-stocks --model log-garch,gjr:dist=t --output results.jsonl',
    'logvol batch prices/*.csv --column Close --task forecast --horizon 1 --output risk.csv',
    'logvol batch long.csv --by ticker --task backtest --refit 20 --output tests.jsonl --resume',
  ],
  run: async (flags, files) => (await import('../actions/batch')).batch(flags, files),
};
