import { LogvolError } from '@logvol/core';
import { Command, type Option } from 'commander';
import type { CommandSpec } from './command';
import { backtest } from './commands/backtest';
import { batch } from './commands/batch';
import { compare } from './commands/compare';
import { daily } from './commands/daily';
import { download } from './commands/download';
import { fit } from './commands/fit';
import { forecast } from './commands/forecast';
import { inspect } from './commands/inspect';
import { risk } from './commands/risk';
import { score } from './commands/score';
import { select } from './commands/select';
import { simulate } from './commands/simulate';
import { test } from './commands/test';
import { theory } from './commands/theory';
import { worker } from './commands/worker';
import type { ExitCode } from './exit-code';
import { pluginFlag } from './flags/plugin';
import { refuseStrayQueue } from './queue-url';
import { expandPattern } from './system/expand-pattern';
import { print } from './system/streams';

/** The version of the root package, written in by the build. */
declare const LOGVOL_VERSION: string;

const commands: readonly CommandSpec[] = [
  fit,
  forecast,
  backtest,
  compare,
  risk,
  score,
  select,
  test,
  inspect,
  simulate,
  theory,
  daily,
  download,
  batch,
  worker,
];

const fileHelp =
  'a path, - for standard input, or example:eu-stocks, example:dem-gbp or example:simulated-bars';

const exitHelp = `
Exit codes:
  0 success, 2 bad input or usage, 3 a fit that did not converge (still printed),
  1 a fault in logvol, 130 interrupted

Run "logvol COMMAND --help" for the flags of a command.`;

function examplesHelp(examples: readonly string[]): string {
  return `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`;
}

/** Every command takes --plugin, so that an alias can always give it. Those that use no model do not list it. */
function flagsOf(spec: CommandSpec): Option[] {
  const flags = spec.flags();
  const usesModels = spec === worker || flags.some((option) => option.name() === 'model');
  return [...flags, pluginFlag().hideHelp(!usesModels)];
}

/** The flags of all commands, in camelCase. */
export const flagNames = (): string[] => [
  'help',
  'version',
  ...commands.flatMap(flagsOf).map((option) => option.attributeName()),
];

/** The flags that few runs need come late, and those of the output last. */
function inHelpOrder(flags: readonly Option[]): Option[] {
  const place = ({ helpGroupHeading = '' }: Option): number =>
    ['File format', 'Output'].findIndex((start) => helpGroupHeading.startsWith(start));
  return [...flags].sort((a, b) => place(a) - place(b));
}

/** A command's arguments, with the patterns that the shell left expanded, as that of Windows leaves all. */
function filesOf({ name, takesFile, argument }: CommandSpec, args: readonly string[]): readonly string[] {
  if (!takesFile && !argument?.[0].includes('FILE')) return args;
  const files = args.flatMap(expandPattern);
  if (takesFile !== true || files.length === args.length) return files;
  const message = `"${args[0]}" matches ${files.length} files, and ${name} reads one. Name it, or use "logvol batch".`;
  throw new LogvolError('invalid-option', message);
}

/** The parser of these arguments. It prints help and the version, and throws on bad usage. */
export function createProgram(args: readonly string[], onExit: (code: ExitCode) => void): Command {
  const program = new Command('logvol')
    .description('Model the volatility of prices and returns.')
    .version(LOGVOL_VERSION)
    .exitOverride()
    .configureOutput({ writeOut: print, writeErr: () => undefined })
    .addHelpText('after', ({ error }) =>
      error ? '' : `${examplesHelp(commands.map(({ examples }) => examples[0]))}\n${exitHelp}`,
    );

  for (const spec of commands) {
    const command = program.command(spec.name).description(spec.summary);
    if (spec.takesFile === 'several')
      command.argument('<FILE...>', `${fileHelp}; several are joined on their dates`);
    else if (spec.takesFile) command.argument('<FILE>', fileHelp);
    if (spec.argument) command.argument(...spec.argument);
    // Only a command that is named can be run or explained, and all the commands' flags take time to make.
    if (args.includes(spec.name)) for (const option of inHelpOrder(flagsOf(spec))) command.addOption(option);
    command.addHelpText('after', examplesHelp(spec.examples));
    command.hook('preAction', () => refuseStrayQueue(command.args));
    command.action(async () => onExit(await spec.run(command.opts(), filesOf(spec, command.args))));
  }
  return program;
}
