import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { formatRow, type Suite } from './row';
import { autoSuite } from './suites/auto';
import { backtestSuite } from './suites/backtest';
import { batchSuite } from './suites/batch';
import { booksSuite } from './suites/books';
import { compareSuite } from './suites/compare';
import { convergenceSuite } from './suites/convergence';
import { forecastSuite } from './suites/forecast';
import { garchSuite } from './suites/garch';
import { likelihoodSuite, sweepSuite } from './suites/likelihood';
import { logGarchSuite } from './suites/log-garch';
import { portfolioTrial } from './suites/portfolio-trial';
import { moreModelsSuite } from './suites/more-models';
import { queueSuite } from './suites/queue';
import { readingSuite } from './suites/reading';
import { riskSuite } from './suites/risk';
import { powerSuite } from './suites/power';
import { selectionSuite } from './suites/selection';
import { severalSeriesSuite } from './suites/several-series';
import { spreadSuite } from './suites/spread';
import { trackerSuite } from './suites/tracker';
import { webSuite } from './suites/web';

const suites: Record<string, Suite> = {
  'log-garch': logGarchSuite,
  garch: garchSuite,
  likelihood: likelihoodSuite,
  sweep: sweepSuite,
  'more-models': moreModelsSuite,
  convergence: convergenceSuite,
  forecast: forecastSuite,
  auto: autoSuite,
  tracker: trackerSuite,
  backtest: backtestSuite,
  compare: compareSuite,
  spread: spreadSuite,
  'several-series': severalSeriesSuite,
  risk: riskSuite,
  selection: selectionSuite,
  power: powerSuite,
  reading: readingSuite,
  books: booksSuite,
  'portfolio-trial': portfolioTrial,
  batch: batchSuite,
  queue: queueSuite,
  web: webSuite,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(suites, name));
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". Choose among ${Object.keys(suites).join(', ')}.`);
  process.exit(2);
}

if (process.env.LOGVOL_BENCH_ROWS_ONLY === undefined) {
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`);
  console.log('| Work | Measured | Figure | Target |\n| --- | --- | --- | --- |');
}
if (asked.length === 1) {
  for await (const row of suites[asked[0]]()) console.log(formatRow(row));
} else {
  // Each suite gets a process of its own, so that none runs on the heap and the compiled code that another left.
  const env = { ...process.env, LOGVOL_BENCH_ROWS_ONLY: '1' };
  for (const name of asked.length > 0 ? asked : Object.keys(suites)) {
    const { status } = spawnSync(process.execPath, [...process.execArgv, process.argv[1], name], {
      env,
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
}
