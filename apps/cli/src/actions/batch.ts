import { runBatch, type BatchInput, type BatchOptions, type BatchSummary } from '@logvol/batch';
import { LogvolError } from '@logvol/core';
import { catalogue, formatJson, printable } from '@logvol/toolkit/internal';
import { pick, type Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { modelOptions } from '../flags/model';
import { batchTasks, taskOptions } from '../flags/task';
import { readInput } from '../input/read-input';
import type { openQueue } from '../open-queue';
import { offer } from '../plugins';
import { showCount } from '../system/show-count';
import { print, tell } from '../system/streams';
import { chosenHolidays } from '../input/read-calendar';

const stopSignals = ['SIGINT', 'SIGTERM'] as const;

/** Paths are left for the threads to read. */
async function inputsOf(files: readonly string[]): Promise<BatchInput[]> {
  const inputs: BatchInput[] = [];
  for (const file of files)
    inputs.push(file === '-' || file.startsWith('example:') ? await readInput(file) : file);
  return inputs;
}

async function optionsOf(flags: Flags): Promise<Omit<BatchOptions, 'output'>> {
  const holidays = await chosenHolidays(flags);
  const { task, threads, format, resume, overwrite, model: models, by } = flags;
  const read = {
    ...pick(flags, catalogue.reading),
    ...(by !== undefined && { by }),
    ...(holidays && { holidays }),
  };
  const options = modelOptions(flags);
  const given = {
    task,
    threads,
    format,
    resume,
    overwrite,
    models,
    plugins: offer.plugins,
    options,
    read,
    ...pick(flags, ...batchTasks.map(taskOptions)),
  };
  return given as Omit<BatchOptions, 'output'>;
}

async function runnerFor({ queue }: Flags): Promise<Awaited<ReturnType<typeof openQueue>> | undefined> {
  return typeof queue === 'string' ? (await import('../open-queue')).openQueue(queue) : undefined;
}

function report({ total, resumed, counts, suspect }: BatchSummary, path: string | undefined): ExitCode {
  const failed = counts.failed + counts.fault;
  const parts = [
    `${counts.ok} ok`,
    counts['not-converged'] > 0 && `${counts['not-converged']} not converged`,
    failed > 0 && `${failed} failed (see the error on each line)`,
  ];
  const where = path === undefined ? '' : ` in ${printable(path)}`;
  const earlier = resumed > 0 ? `, ${resumed} from the earlier run` : '';
  tell(`${total} result${total === 1 ? '' : 's'}${where}${earlier}: ${parts.filter(Boolean).join(', ')}.\n`);
  if (suspect)
    tell(
      `Warning: ${suspect} of them rest${suspect === 1 ? 's' : ''} on suspect data. See the warnings on each line.\n`,
    );
  if (counts.fault > 0) return exitCode.fault;
  if (counts.failed > 0) return exitCode.badInput;
  return counts['not-converged'] > 0 ? exitCode.notConverged : exitCode.success;
}

export async function batch(flags: Flags, files: readonly string[]): Promise<ExitCode> {
  const path = flags.output === '-' ? undefined : (flags.output as string | undefined);
  if (flags.json && path === undefined) {
    const message =
      '--json prints the counts, and the results need a place of their own. Give --output a file, or leave --json out: the results are JSON Lines.';
    throw new LogvolError('invalid-option', message, { option: 'json' });
  }
  const inputs = await inputsOf(files);
  const runner = await runnerFor(flags);
  const stop = new AbortController();
  const interrupt = (): void => stop.abort('interrupted');
  const toReader = async (lines: string): Promise<void> => {
    if (await new Promise((resolve) => process.stdout.write(lines, resolve))) stop.abort('unread');
  };
  const progress = showCount(process.stderr.isTTY && (path !== undefined || !process.stdout.isTTY));
  // Standard output keeps nothing to resume, so there Ctrl-C ends the process in its usual way, unless a queue must be cleared.
  if (path !== undefined || runner) for (const name of stopSignals) process.once(name, interrupt);
  try {
    const summary = await runBatch(inputs, {
      ...(await optionsOf(flags)),
      output: path ?? toReader,
      runner,
      onProgress: progress.update,
      signal: stop.signal,
    }).finally(progress.end);
    if (flags.json) print(formatJson({ ...summary, warnings: runner?.warnings ?? [] }));
    return report(summary, path);
  } catch (thrown) {
    if (thrown === 'unread') return exitCode.success;
    if (thrown !== 'interrupted') throw thrown;
    tell(path === undefined ? 'Stopped.\n' : 'Stopped. To finish, run the same command with --resume.\n');
    return exitCode.interrupted;
  } finally {
    for (const name of stopSignals) process.off(name, interrupt);
    await runner?.close();
  }
}
