import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createTracker, exampleReturns, gjr } from 'logvol';
import { expect, it, onTestFinished, vi } from 'vitest';
import { history } from '../../../examples/service/history.ts';
import { riskService } from '../../../examples/service/service.ts';

it('the study ends in a LaTeX table with its estimates', async () => {
  const [log, error] = ['log', 'error'].map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  onTestFinished(() => [log, error].forEach((spy) => spy.mockRestore()));
  await import('../../../examples/study/study.ts');
  const table = log.mock.calls.at(-1)[0];
  expect(table).toMatch(/\\begin\{table\}.*QLIKE.*\\end\{table\}\s*$/s);
  expect(table).toContain(gjr().fit(exampleReturns('eu-stocks', 'DAX')).logLikelihood.toFixed(6).slice(1, 6));
});

it('the service takes prices, refuses bad ones, and carries on after a restart', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'logvol-service-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  async function start(known) {
    const server = riskService(join(folder, 'tracker.json'), () => known).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    return async (path, body) => {
      const response = await fetch(
        `http://127.0.0.1:${server.address().port}${path}`,
        body && { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) },
      );
      return { status: response.status, ...(await response.json()) };
    };
  }
  const bars = history();
  const known = bars.slice(0, 500);
  const expected = createTracker(known, { levels: [0.01, 0.025] });
  expected.add(bars[500]);

  const first = await start(known);
  expect(await first('/prices', bars[500])).toMatchObject({ status: 200, ...expected.read() });
  expect(await first('/prices', bars[500])).toMatchObject({ status: 422, code: 'duplicate-date' });
  expect(await first('/prices', '{')).toMatchObject({ status: 400 });

  const second = await start([]);
  expect(await second('/risk')).toMatchObject({ time: bars[500].date, ...expected.read() });
  const halved = { date: bars[501].date, close: bars[501].close / 2 };
  expect(await second('/prices', halved)).toMatchObject({ status: 422, code: 'bad-value' });
  await second('/splits', { ratio: 2 });
  expect(await second('/prices', halved)).toMatchObject({ status: 200, warnings: expected.read().warnings });
});
