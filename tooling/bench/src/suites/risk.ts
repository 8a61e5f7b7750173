import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gjr } from '@logvol/toolkit';
import { inTurn, logvol, node, OWN_PEAK } from '../measure';
import { cost, rounded, speedUp, type Row } from '../row';

const DAYS = 2500;

/** A wide file of prices that share a market factor, and a book that is long and short in them. */
function writeBook(folder: string, size: number): [prices: string, positions: string] {
  const truth = gjr().withParams({ omega: 0.03, alpha1: 0.04, gamma1: 0.08, beta1: 0.9 });
  const draw = (seed: number): Float64Array => truth.simulate({ length: DAYS + 1, seed }).returns;
  const market = draw(0);
  const names = Array.from({ length: size }, (_, i) => `S${i}`);
  const columns = names.map((_, i) => {
    let price = 100;
    return draw(i + 1).map((own, t) => (price *= Math.exp((0.6 * market[t] + 0.8 * own) / 100)));
  });
  const lines = Array.from(market, (_, t) => {
    const date = new Date(Date.UTC(2010, 0, 4 + 7 * Math.floor(t / 5) + (t % 5)));
    return [date.toISOString().slice(0, 10), ...columns.map((column) => column[t].toPrecision(7))].join();
  });
  const [prices, positions] = ['prices', 'book'].map((name) => join(folder, `${name}-${size}.csv`));
  writeFileSync(prices, [['date', ...names].join(), ...lines].join('\n'));
  writeFileSync(
    positions,
    ['name,value,group', ...names.map((name, i) => `${name},${i % 3 ? 1000 : -1000},G${i % 20}`)].join('\n'),
  );
  return [prices, positions];
}

const timed = (args: readonly string[]) => (): number => {
  const start = performance.now();
  node(...args);
  return performance.now() - start;
};

const readAndFit = (prices: string): string[] => [
  '--input-type=module',
  '-e',
  `import { auto, listSeries, readTable } from '@logvol/toolkit';
   import { readFileSync } from 'node:fs';
   for (const listed of listSeries(await readTable(readFileSync(${JSON.stringify(prices)})))) {
     const { series, dates } = listed.select();
     auto().fit(series[0].returns, { dates, standardErrors: false });
   }`,
];

export async function* riskSuite(): AsyncIterable<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'logvol-bench-'));
  try {
    const [large, small] = [1000, 100].map((size) => writeBook(folder, size));
    const risk = ([prices, positions]: readonly string[], ...flags: string[]): string[] =>
      logvol('risk', prices, '--positions', positions, '--json', ...flags);
    const [fits, oneDay, whole, tenth, spread] = await inTurn(
      timed(readAndFit(large[0])),
      timed(risk(large, '--threads', '1', '--horizons', '1')),
      timed(risk(large, '--threads', '1')),
      timed(risk(small, '--threads', '1')),
      timed(risk(large, '--threads', '2')),
    );
    const name = '`logvol risk`, 1,000 positions of 2,500 days';
    yield cost(`${name}, one day`, oneDay, 'reading and 1,000 fits', fits, 2);
    yield cost(`${name}, one and ten days`, whole, 'one day', oneDay, 5);
    yield cost(`${name}, one and ten days`, whole, '100 positions', tenth, 12);
    yield speedUp(`${name}, with \`--threads 2\``, spread, 'one thread', whole);

    const probe = join(folder, 'peak.cjs');
    writeFileSync(
      probe,
      `process.on('exit', () => require('fs').writeFileSync(__filename + '.txt', String(${OWN_PEAK})));`,
    );
    node('--require', probe, ...risk(large, '--threads', '2', '--report', join(folder, 'risk.html')));
    const megabytes = Number(readFileSync(`${probe}.txt`, 'utf8')) / 1e6;
    yield {
      name: `Peak memory of ${name}, with a report`,
      measured: `${rounded(megabytes)} MB on two threads`,
      figure: megabytes,
      unit: 'MB',
      target: { atMost: 600 },
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
