import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { logGarch } from '@logvol/toolkit';
import { dataFile, euroDollar } from '../data';
import { inTurn, logvol, node, peakMemory, time } from '../measure';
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
  const [ours, arima] = await inTurn(
    () => time(() => model.fit(returns)),
    () => timeInR(returns, ARIMA),
  );
  yield speedUp('log-GARCH(1,1) with errors, EUR/USD', ours, 'R `arima`', arima, 25);

  const truth = model.withParams({ omega: 0, alpha1: 0.05, beta1: 0.9 });
  const million = truth.simulate({ length: 1e6, seed: 1, zeroShare: 0.01 }).returns;
  const [whole, tenth] = await inTurn(
    () => time(() => model.fit(million), 2),
    () => time(() => model.fit(million.subarray(0, 1e5)), 2),
  );
  yield cost('log-GARCH(1,1), a million rows', whole, '100,000 rows', tenth, 15);
  yield bytesPerRow(million);

  const [command, bare] = await inTurn(
    () => time(() => node(...logvol('fit', dataFile('sp500.csv'))), 3),
    () => time(() => node('-e', '0'), 3),
  );
  yield cost('`logvol fit sp500.csv`', command, '`node -e 0`', bare, 6);
}
