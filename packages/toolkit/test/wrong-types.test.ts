import { afterAll, describe, expect, test, vi } from 'vitest';
import { unrefused } from '../../../tooling/config/misuse';
import * as logvol from '../src';
import { builtIn } from '../src/models/built-in';

const { exampleReturns, garch, logGarch, LogvolError } = logvol;

const returns = exampleReturns('eu-stocks', 'DAX').slice(100, 300);
const pair = { DAX: returns, SMI: exampleReturns('eu-stocks', 'SMI').slice(100, 300) };
const dates = logvol.nextDates(['2020-01-01', '2020-01-02', '2020-01-03', '2020-01-04'], returns.length);
const csv = ['date,r', ...dates.map((date, t) => `${date},${returns[t]}`)].join('\n');
const hourly = ['time,price', ...[10, 11, 12].map((hour) => `2024-01-01 ${hour}:00,${hour}.5`)].join('\n');

const model = logGarch({ method: 'ols', arch: 2 });
const fit = model.fit(returns);
const params = { omega: 0.1, alpha1: 0.1, beta1: 0.8 };
const process = garch().withParams(params);
const [wide, narrow] = [garch({ arch: 2 }).fit(returns), garch({ arch: 2, fix: { alpha2: 0 } }).fit(returns)];
const system = logvol.multivariate({ margin: model });
const systemFit = system.fit(pair);
const systemParams = {
  equations: Object.fromEntries(systemFit.names.map((name) => [name, systemFit.equations[name].params])),
};
const dcc = logvol.correlation();
const dccFit = dcc.fit(pair);
const few = { horizon: 2, simulations: 1000 };
const windows = { window: 150, refit: 50 };
const held = {
  positions: [{ name: 'A', value: 1 }],
  prices: { A: { dates, values: returns.map((r) => 100 + r) } },
};
const forecast = logvol.forecast(fit, few);
const backtest = await logvol.backtest(model, returns, windows);
const candidates = [model, logGarch({ method: 'ols' })];
const comparison = await logvol.compare(candidates, returns, windows);
const selection = await logvol.select(model, returns);
const table = await logvol.readTable(csv);
const set = logvol.selectSeries(table);
const oneHolding = {
  positions: [{ name: 'A', value: 100 }],
  prices: { A: { dates, values: returns.map((r) => 100 + r) } },
};
const bookRisk = await logvol.portfolioRisk(logvol.ewma(), oneHolding);
const summary = logvol.summarizeFit(fit);
const saved = logvol.saveFit(fit);
const view = { ...logvol.viewOfFit(fit), sections: [] };
const chart = logvol
  .viewOfTheory(process)
  .sections.flatMap(({ blocks }) => blocks)
  .find(({ kind }) => kind === 'chart');

vi.stubGlobal('fetch', async () => new Response('', { status: 400 }));
afterAll(() => vi.unstubAllGlobals());

/** A download whose request has gone out counts as a result. */
const sent = (download) => (options) =>
  download(options).catch((error) => {
    if (error.code !== 'download-failed') throw error;
  });

/** Marks an argument as options. */
class Options {
  constructor(readonly given = {}) {}
}
const options = (given?) => new Options(given);

function row(args, rest = {}) {
  const places = args.flatMap((arg, place) => (arg instanceof Options ? [place] : []));
  return { args: args.map((arg) => (arg instanceof Options ? arg.given : arg)), options: places, ...rest };
}

const factory = row([options()]);
const belowCore = (args) => row(args, { error: RangeError });
const anyFit = { takes: { 0: ['fit', 'systemFit'] } };
const anyProcess = { takes: { 0: ['fit', 'systemFit', 'process'] } };
const oneFit = { takes: { 0: ['fit'] } };
const oneProcess = { takes: { 0: ['fit', 'process'] } };

const risk = returns.map(() => 1);
const ofRisk = row([returns, risk, 0.05]);

const scored = logvol.score(returns, { var: risk });

const prices = returns.map((r) => 100 + r);
const tracker = logvol.createTracker(fit, { lastPrice: 100 });

const models = Object.keys(logvol).filter((name) => Object.values(builtIn).includes(logvol[name]));

const functions = {
  ...Object.fromEntries(models.map((name) => [name, factory])),
  acf: row([returns, options()]),
  alternatingSearch: belowCore([options()]),
  archLm: row([returns, 2]),
  backtest: row([model, returns, options(windows)]),
  backtestPortfolio: row([model, held, options(windows)]),
  comparePortfolio: row([candidates, held, options({ window: 140, refit: 60 })]),
  backtestMultivariate: row([system, pair, options(windows)]),
  boundaryLikelihoodRatioTest: row([wide, narrow, options()]),
  boundaryWaldTest: row([wide, 'alpha2', options()], oneFit),
  chartSvg: row([chart, options()]),
  christoffersenTest: ofRisk,
  compare: row([candidates, returns, options(windows)], { takes: { 0: ['model'] } }),
  correlation: factory,
  createTracker: row([prices, options({ model })]),
  forecastPrices: row([prices, options({ model, ...few })]),
  fromPrices: row([prices, options()]),
  paramsOf: row([process], oneProcess),
  restoreTracker: row([tracker.save(), options()]),
  dailyRealized: row([await logvol.readTable(hourly), options()]),
  simulatedBars: row([]),
  dailyPrices: row([await logvol.readTable(hourly), options()]),
  defineDensity: belowCore([
    { id: 'own', parameters: [], logPdf: (z) => -(z * z + Math.log(2 * Math.PI)) / 2 },
  ]),
  defineModel: row([
    { id: 'own', version: 1, parameters: [{ name: 'omega', start: 1 }], step: ({ omega }) => omega },
  ]),
  diagnostics: row([fit, options()]),
  downloadEcb: row([options({ currency: 'USD' })], { call: sent(logvol.downloadEcb), required: 1 }),
  downloadEnerginet: row([options({ area: 'DK1', from: '2024-01-01', to: '2024-01-02' })], {
    call: sent(logvol.downloadEnerginet),
    required: 1,
  }),
  dynamicQuantileTest: ofRisk,
  estimateElnz2: row([returns]),
  example: row(['dem-gbp']),
  exampleReturns: row(['eu-stocks', 'DAX']),
  expectedShortfallTest: row([returns, risk, risk, risk]),
  fitArma: row([returns, options()]),
  fitVarma: row([pair, options()]),
  forecast: row([fit, options(few)]),
  forecastMultivariate: row([systemFit, options(few)]),
  formatBacktest: row([logvol.summarizeBacktest(model, backtest), options()]),
  formatComparison: row([comparison, options()]),
  formatCsv: row([[{ name: 'r', values: returns }]]),
  formatFit: row([summary, options()], anyFit),
  formatForecast: row([logvol.summarizeForecast(fit, forecast), options()]),
  formatInspection: row([logvol.inspectSeries(table), options()]),
  formatRisk: row([logvol.summarizeRisk(bookRisk), options()]),
  formatSelection: row([logvol.summarizeSelection(selection), options()]),
  formatTable: row([summary, options()], anyFit),
  formatTests: row([logvol.testFit(fit), options()]),
  formatTheory: row([logvol.summarizeTheory(process), options()], anyProcess),
  fromArma: row([{ mu: 0, ar1: 0.9, ma1: -0.8 }, -1.27], { takes: { 1: ['number'] } }),
  gridSearch: belowCore([options()]),
  combine: row([[logvol.garch(), logvol.gjr()], options()]),
  inspectSeries: row([table, options()]),
  jarqueBera: row([returns]),
  jobData: row([set]),
  kupiecTest: ofRisk,
  score: row([returns, options({ var: risk })]),
  formatScore: row([logvol.summarizeScore(scored), options()]),
  summarizeScore: row([scored, options()]),
  viewOfScore: row([scored, options()]),
  likelihoodRatioTest: row([wide, narrow, options()]),
  listSeries: row([table, options()]),
  ljungBox: row([returns, 2]),
  loadModel: row(['garch', options(), options()], { required: 0 }),
  multivariate: factory,
  multivariateData: row([set]),
  newsImpact: row([process, options()], oneProcess),
  newton: belowCore([options()]),
  loadHolidays: row(['DK', options({ from: 2020, to: 2020 })]),
  nextDates: row([dates, 2]),
  noArchTest: row([returns, options()]),
  pacf: row([returns, options()]),
  portfolioRisk: row([logvol.ewma(), oneHolding, options()], { takes: { 0: ['model'] } }),
  archOrder: row([returns, options()]),
  qlike: row([risk, risk]),
  quantileLoss: ofRisk,
  quasiNewton: belowCore([options()]),
  randomSearch: belowCore([options()]),
  readSaved: row([saved]),
  rangeMeasure: row([{ high: [2, 3], low: [1, 2], close: [1.5, 2.5] }]),
  readBook: row([
    { name: 'book.csv', content: 'name,value\nr,1' },
    [{ name: 'a.csv', content: csv }],
    options({ as: 'returns', returns: 'log' }),
  ]),
  readFiles: row([[{ name: 'a.csv', content: csv }], options()]),
  readSeries: row([csv, options()]),
  readHolidays: row(['date\n2024-12-25\n', options()]),
  readTable: row([csv, options()]),
  reportHtml: row([view, options()], anyProcess),
  restore: row([saved, options()]),
  restoreRisk: row([logvol.saveRisk(bookRisk), options()]),
  runJob: row([{ command: 'fit', options: { method: 'ols' }, data: { returns } }, options()]),
  saveFit: row([fit, options()], anyFit),
  saveRisk: row([bookRisk]),
  select: row([model, returns, options()]),
  selecting: row([model, options()]),
  selectRegressors: row([table, options()]),
  selectSeries: row([table, options()]),
  shockResponse: row([process, [1, 0], options()], oneProcess),
  signBias: row([returns]),
  summarizeBacktest: row([model, backtest, options()]),
  summarizeFit: row([fit, options()], anyFit),
  summarizeForecast: row([fit, forecast, options()]),
  summarizeRisk: row([bookRisk]),
  summarizeSelection: row([selection, options()]),
  summarizeTheory: row([process, options()], anyProcess),
  toArma: row([params, -1.27], { takes: { 1: ['number'] } }),
  trafficLight: ofRisk,
  viewOfBacktest: row([model, backtest, options()]),
  viewOfComparison: row([candidates, comparison, options()]),
  viewOfFit: row([fit, options()], anyFit),
  viewOfForecast: row([fit, forecast, options()]),
  viewOfRisk: row([bookRisk, options()]),
  viewOfSelection: row([selection, options()]),
  testFit: row([fit, options()], oneFit),
  viewOfTests: row([logvol.testFit(fit)]),
  viewOfTheory: row([process, options()], oneProcess),
  violations: row([returns, risk]),
  waldTest: row([fit, 'alpha2']),
};

const simulate = row([options({ length: 5, seed: 1 })], { required: 1 });
const stepper = (state) => row([options({ state, length: 2 })], { required: 1 });
const ofProcess = {
  expectations: stepper(fit.state),
  filter: row([returns, options()]),
  properties: row([options({ brief: true })]),
  simulate,
  stepper: stepper(fit.state),
  typicalState: row([{}], { required: 0 }),
};
const ofFit = {
  ...ofProcess,
  next: row([options()]),
  update: row([[0.5], options()], { takes: { 0: ['null', 'number'] } }),
};
const ofModel = (known) => ({
  fit: row([returns, options()]),
  withOptions: row([options()]),
  withParams: row([known, {}], { required: 1, takes: { 1: ['null'] } }),
});
const paths = row(['DAX', 'SMI']);

const objects = {
  'a log-GARCH model': [model, ofModel(fit.params)],
  'a GARCH model': [garch(), ofModel(params)],
  'a process': [
    process,
    { ...ofProcess, expectations: stepper(process.typicalState()), stepper: stepper(process.typicalState()) },
  ],
  'a fit': [fit, ofFit],
  'a model of several series': [
    system,
    { fit: row([pair, options()]), withParams: row([options(systemParams)], { required: 1 }) },
  ],
  'a fit to several series': [
    systemFit,
    {
      covariancePath: paths,
      filter: row([pair, options()]),
      properties: ofProcess.properties,
      simulate,
      stepper: stepper(systemFit.state),
      update: row([pair, options()]),
    },
  ],
  'a listed series': [logvol.listSeries(table)[0], { select: factory }],
  'a correlation model': [
    dcc,
    {
      fit: row([pair, options()]),
      withParams: row([options(dccFit.params), dccFit.target, ['DAX', 'SMI']], {
        required: 3,
        takes: { 2: ['texts'] },
      }),
    },
  ],
  'a correlation fit': [
    dccFit,
    {
      filter: row([pair, options()]),
      matrices: row([]),
      pair: paths,
      stepper: row([dccFit.state], { required: 0 }),
    },
  ],
};

const strays = { model, process, fit, systemFit, correlation: dcc, summary, forecast };

async function expectRefusals(owner, name, { error = LogvolError, ...rest }) {
  const call = (...args) => owner[name](...args);
  expect(
    await unrefused({ call, ...rest }, { strays, isRefusal: (thrown) => thrown instanceof error }),
  ).toEqual([]);
}

function functionsOf(owner) {
  const inherited = Object.getPrototypeOf(owner);
  const names = [owner, ...(inherited && inherited !== Object.prototype ? [inherited] : [])].flatMap(
    Object.getOwnPropertyNames,
  );
  return names
    .filter((name) => typeof owner[name] === 'function' && !['constructor', 'LogvolError'].includes(name))
    .sort();
}

describe.each(Object.entries({ logvol: [logvol, functions], ...objects }))('%s', (_, [owner, rows]) => {
  test('has a row for every function', () => {
    expect(Object.keys(rows).sort()).toEqual(functionsOf(owner));
  });

  test.each(Object.entries(rows))('%s refuses wrong types, wrong shapes and unknown options', (name, given) =>
    expectRefusals(owner, name, given),
  );
});

describe('what is plainly meant is honoured', () => {
  test('a result is formatted as its summary is', () => {
    expect(logvol.formatFit(fit)).toBe(logvol.formatFit(summary));
    expect(logvol.formatFit(systemFit)).toBe(logvol.formatFit(logvol.summarizeFit(systemFit)));
    expect(logvol.formatTheory(process)).toBe(logvol.formatTheory(logvol.summarizeTheory(process)));
    expect(logvol.formatSelection(selection)).toBe(
      logvol.formatSelection(logvol.summarizeSelection(selection)),
    );
  });

  test.each([
    ['a fit', fit, logvol.viewOfFit],
    ['a process', process, logvol.viewOfTheory],
    ['a selection', selection, logvol.viewOfSelection],
  ])('%s is reported as its view is', async (_, result, viewOf) => {
    expect(await logvol.reportHtml(result)).toBe(await logvol.reportHtml(viewOf(result)));
  });

  test('one regressor stands for a list of one', async () => {
    expect((await logvol.readSeries(csv, { column: 'r', x: 'r' })).x).toEqual({ r: returns });
  });

  test('one object of options serves both steps of reading', async () => {
    const shared = { name: 'dax.csv', separator: ',', column: 'r', from: dates[10] };
    const { series } = logvol.selectSeries(await logvol.readTable(csv, shared), shared);
    expect(series[0].returns).toEqual(returns.slice(10));
  });
});

test.each([{ columns: 'r' }, { peak: '8-20' }, { by: 'r' }])(
  'readSeries names the option in %o that it cannot honour',
  async (given) => {
    await expect(logvol.readSeries(csv, given)).rejects.toMatchObject({
      code: 'invalid-option',
      option: Object.keys(given)[0],
    });
  },
);
