import type { Tinypool } from 'tinypool';
import { readData, type Files } from './data';
import { replicate } from './replicate';
import type { Findings, Study } from './study';

/** A terminal gets one line that is kept up to date, and a log gets a line for each tenth. */
function progressOf(id: string): (done: number, total: number) => void {
  const { isTTY } = process.stderr;
  let shown = 0;
  return (done, total) => {
    const percent = isTTY ? Math.floor((100 * done) / total) : 10 * Math.floor((10 * done) / total);
    if (percent === shown) return;
    const text = `${id}: ${(shown = percent)}% of ${total} replications`;
    if (isTTY) process.stderr.write(`\r\x1b[K${done < total ? text : ''}`);
    else if (total >= 2000) process.stderr.write(`${text}\n`);
  };
}

/** A study's findings, with a note on how many replications ran and failed. */
export async function runStudy(
  study: Study,
  quick: boolean,
  files: Files,
  openPool: () => Tinypool,
): Promise<Findings> {
  const counts: string[] = [];
  const findings = await study.run({
    quick,
    read: (name, options) => readData(files, name, options),
    async replicate(designs, full) {
      const count = quick ? Math.min(full, Math.max(20, Math.round(full / 50))) : full;
      const runs = await replicate(study.id, designs, count, {
        run: (share) => openPool().run(share),
        onProgress: progressOf(study.id),
      });
      const failed = runs.reduce((sum, design) => sum + design.failed, 0);
      const worst = Math.max(...runs.map((design) => design.failed));
      const failures =
        failed === 0 ? 'none failed' : `${failed} failed and are left out, at most ${worst} in one design`;
      counts.push(
        `${count} replications of ${designs.length === 1 ? 'one design' : `each of ${designs.length} designs`}; ${failures}.`,
      );
      return runs;
    },
  });
  return { ...findings, notes: [...(findings.notes ?? []), ...counts] };
}
