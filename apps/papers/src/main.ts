import { LogvolError } from '@logvol/toolkit';
import { printable } from '@logvol/toolkit/internal';
import { Tinypool } from 'tinypool';
import writeFile from 'write-file-atomic';
import { readArguments, usage, type Request } from './arguments';
import { checkPage } from './frame/check-page';
import { findFiles } from './frame/data';
import type { Outcome } from './frame/page';
import { runStudy } from './frame/run-study';
import { formatFindings } from './frame/text';
import { fails, QUICK_NOTE, tally } from './frame/verdict';

/** The exit code: 3 if a figure fails the run, and 2 if no study had its data. */
async function run(request: Request): Promise<number> {
  const { chosen, quick = false, threads, page } = request;
  const files = await findFiles([...new Set(chosen.flatMap(({ study }) => study.data ?? []))], request);
  checkPage(page, Object.values(files));
  // A study without replications needs no thread.
  let pool: Tinypool | undefined;
  const openPool = (): Tinypool =>
    (pool ??= new Tinypool({
      filename: new URL('./worker.js', import.meta.url).href,
      minThreads: threads,
      maxThreads: threads,
    }));
  const outcomes: Outcome[] = [];
  try {
    for (const { paper, study } of chosen) {
      const lacking = (study.data ?? []).filter((name) => files[name] === undefined);
      if (lacking.length > 0) {
        console.error(
          `Skipped ${study.id}: it needs ${lacking.map((name) => `--${name} FILE`).join(' and ')}, or --data FOLDER.`,
        );
        continue;
      }
      const findings = await runStudy(study, quick, files, openPool);
      process.stdout.write(formatFindings(study, findings));
      outcomes.push({ paper, study, findings });
    }
  } finally {
    await pool?.destroy();
  }
  if (outcomes.length === 0) return 2;
  // The chart libraries take longer to load than all the rest.
  const { renderPage } = await import('./frame/page');
  await writeFile(page, renderPage(outcomes, quick));
  const figures = outcomes.flatMap(({ findings }) => findings.tables.flatMap((table) => table.figures));
  console.log(
    `Studies: ${outcomes.length}. Figures: ${figures.length} (${tally(figures)}). Page: ${printable(page)}`,
  );
  if (quick) console.log(QUICK_NOTE);
  return figures.some((figure) => fails(figure, quick)) ? 3 : 0;
}

const isUsersFault = (error: unknown): error is Error =>
  error instanceof LogvolError ||
  (error instanceof Error &&
    ('syscall' in error || /^ERR_PARSE_ARGS/.test(String(Reflect.get(error, 'code')))));

// A reader such as `head` may leave early. The page is still wanted.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  const request = readArguments(process.argv.slice(2));
  if (request === null) process.stdout.write(usage());
  else process.exitCode = await run(request);
} catch (error) {
  if (!isUsersFault(error)) throw error;
  console.error(printable(error.message));
  process.exitCode = 2;
}
