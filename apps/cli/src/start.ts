import { run } from './run';
import { watchStreams } from './system/streams';

/** Runs this process's command line. */
export async function start(): Promise<void> {
  watchStreams();
  process.exitCode = await run(process.argv.slice(2));
}
