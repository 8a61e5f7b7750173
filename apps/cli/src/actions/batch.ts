import { threadRunner } from '@logvol/batch';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { modelInput } from '../model-input';
import { print } from '../system/streams';

export async function batch(flags: Flags, files: readonly string[]): Promise<ExitCode> {
  const runner = threadRunner({ threads: flags.threads as number | undefined });
  try {
    for (const file of files) {
      print(`${JSON.stringify(await runner.run({ command: 'fit', ...(await modelInput(flags, file)) }))}\n`);
    }
  } finally {
    await runner.close();
  }
  return exitCode.success;
}
