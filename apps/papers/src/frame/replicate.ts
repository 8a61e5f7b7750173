import type { Runs } from './study';
import type { Share } from './trials';

/** Small enough to keep every thread busy to the end, and the progress moving. */
const SHARE = 10;
const SEEDS_FOR_A_DESIGN = 1_000_000;

export interface Runner {
  run(share: Share): Promise<(number[] | null)[]>;
  onProgress(done: number, total: number): void;
}

export async function replicate(
  study: string,
  designs: readonly unknown[],
  count: number,
  runner: Runner,
): Promise<Runs[]> {
  let done = 0;
  async function runsOf(design: unknown, place: number): Promise<Runs> {
    const seeds = Array.from({ length: count }, (_, i) => place * SEEDS_FOR_A_DESIGN + i + 1);
    const shares = Array.from({ length: Math.ceil(count / SHARE) }, async (_, i) => {
      const rows = await runner.run({ study, design, seeds: seeds.slice(i * SHARE, (i + 1) * SHARE) });
      runner.onProgress((done += rows.length), count * designs.length);
      return rows;
    });
    const rows = (await Promise.all(shares)).flat().filter((row) => row !== null);
    if (rows.length === 0)
      throw new Error(`Every replication of ${JSON.stringify(design)} failed in ${study}.`);
    return { columns: rows[0].map((_, i) => rows.map((row) => row[i])), failed: count - rows.length };
  }
  const runs: Runs[] = [];
  for (const [place, design] of designs.entries()) runs.push(await runsOf(design, place));
  return runs;
}
