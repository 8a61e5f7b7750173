import { LogvolError } from '@logvol/core';
import { commandSurface, worded } from '@logvol/core/internal/options';
import { faultMessage, formatJson, printable } from '@logvol/toolkit/internal';
import { CommanderError, type Command } from 'commander';
import { exitCode, type ExitCode } from './exit-code';
import { offer, splitPlugins } from './plugins';
import { createProgram } from './program';
import { withoutPassword } from './queue-url';
import { print, tell } from './system/streams';

/** Runs the command line. Every failure ends here, as one message and an exit code. */
export async function run(typed: readonly string[]): Promise<ExitCode> {
  const { plugins, args } = splitPlugins(typed);
  // Usage errors come before the flags are parsed, and must be JSON too.
  const json = args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).includes('--json');
  let outcome: ExitCode = exitCode.success;
  let program: Command | undefined;
  try {
    if (plugins.length > 0) await (await import('./offer-plugins')).offerPlugins(plugins);
    program = createProgram(args, (code) => (outcome = code));
    if (args.length === 0) program.help();
    await program.parseAsync(args, { from: 'user' });
    return outcome;
  } catch (thrown) {
    if (thrown instanceof CommanderError && thrown.exitCode === 0) return exitCode.success;
    const command = program?.commands.find((known) => known.name() === args[0])?.name();
    return reportFailure(thrown instanceof CommanderError ? usageError(thrown, command) : thrown, json);
  }
}

function usageError({ code, message }: CommanderError, command: string | undefined): LogvolError {
  const cause = code === 'commander.help' ? 'no such command' : message.replace(/^error: /, '');
  const sentence = cause.replace(/\n\((Did you mean .*\?)\)$/, '. $1').replace(/[^.?]$/, '$&.');
  const help = command === undefined ? 'logvol --help' : `logvol ${command} --help`;
  return new LogvolError('invalid-option', `${sentence[0].toUpperCase()}${sentence.slice(1)} See "${help}".`);
}

function reportFailure(error: unknown, json: boolean): ExitCode {
  if (error instanceof LogvolError) {
    const { code, option, line } = error;
    const message = withoutPassword(worded(error, commandSurface));
    if (json) print(formatJson({ error: { code, message, option, line } }));
    else tell(`Error: ${printable(message)} [${code}]\n`);
    return exitCode.badInput;
  }
  const message = faultMessage(error, offer.models !== undefined);
  if (json) print(formatJson({ error: { code: 'internal', message } }));
  const frames = error instanceof Error ? (error.stack ?? '').split('\n').slice(1) : [];
  tell([`Error: ${message}`, ...frames].map((line) => `${printable(line)}\n`).join(''));
  return exitCode.fault;
}
