import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { peakMemory } from './measure';
import { rounded, type Row } from './row';

/** The growth of a fresh process's peak memory while it fits. The returns come from a file, which leaves no garbage. */
export function bytesPerRow(name: string, model: string, returns: Float64Array): Row {
  const folder = mkdtempSync(join(tmpdir(), 'logvol-bench-'));
  try {
    const file = join(folder, 'returns');
    writeFileSync(file, returns);
    const { before, after } = peakMemory(
      `const returns = new Float64Array((await import('node:fs')).readFileSync(${JSON.stringify(file)}).buffer)`,
      `logvol.${model}.fit(returns)`,
    );
    return {
      name,
      measured: `${rounded((after - before) / 1e6)} MB more than before it`,
      figure: (after - before) / returns.length,
      unit: 'bytes a row',
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
