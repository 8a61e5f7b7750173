import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { logGarch } from '@logvol/toolkit';
import { dataFile, euroDollar } from '../data';
import { logvol, node, peakMemory, time } from '../measure';
import { ARIMA, timeInR } from '../r';
import { cost, rounded, speedUp, type Row } from '../row';

/** The growth of a fresh process's peak memory while it fits. The returns come from a file, which leaves no garbage. */
function bytesPerRow(returns: Float64Array): Row {
  const folder = mkdtempSync(join(tmpdir(), 'logvol-bench-'));
  try {
    const file = join(folder, 'returns');
    writeFileSync(file, returns);
    const { before, after } = peakMemory(
      `const returns = new Float64Array((await import('node:fs')).readFileSync(${JSON.stringify(file)}).buffer)`,
      'logvol.logGarch().fit(returns)',
    );
    return {
      name: 'Peak memory of that fit',
      measured: `${rounded((after - before) / 1e6)} MB more than before it`,
      figure: (after - before) / returns.length,
      unit: 'bytes a row',
      target: { atMost: 150 },
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function* logGarchSuite(): AsyncIterable<Row> {
  const model = logGarch();
  const returns = await euroDollar();
  const ours = await time(() => model.fit(returns));
  yield speedUp('log-GARCH(1,1) with errors, EUR/USD', ours, 'R `arima`', timeInR(returns, ARIMA), 25);

  const truth = model.withParams({ omega: 0, alpha1: 0.05, beta1: 0.9 });
  const million = truth.simulate({ length: 1e6, seed: 1, zeroShare: 0.01 }).returns;
  const tenth = await time(() => model.fit(million.subarray(0, 1e5)));
  yield cost(
    'log-GARCH(1,1), a million rows',
    await time(() => model.fit(million)),
    '100,000 rows',
    tenth,
    15,
  );
  yield bytesPerRow(million);

  const command = await time(() => node(...logvol('fit', dataFile('sp500.csv'))));
  yield cost('`logvol fit sp500.csv`', command, '`node -e 0`', await time(() => node('-e', '0')), 6);
}
