import { example, jobData, readSeries, runJob } from '@logvol/toolkit';
import { catalogue } from '@logvol/toolkit/internal';
import { describe, expect, it } from 'vitest';
import { fileOf, visitor } from './session';

const bars = fileOf('simulated-bars', 500);
const stocks = fileOf('eu-stocks', 300);
const three = { Model: 'ewma', Column: 'DAX', 'Together with': ['SMI', 'CAC'] };
const oneStep = { Horizon: '1' };
const quickly = { 'Rolling window': '280', 'Refit every': '300' };
const chartOf = ({ view }, id) =>
  view.sections.flatMap(({ blocks }) => blocks).find((block) => block.id === id);

async function userOf(...files) {
  const user = visitor();
  await user.open(...files);
  return user;
}

describe('the current model', () => {
  it('is the selected one after a search, on every tab, until a control changes it', async () => {
    const user = await userOf(bars);
    const selected = await user.on('Select', { 'AR lags': '1,2', 'Calendar in the variance': ['day'] });
    const saved = JSON.parse(await (await user.save(selected)).content.text());
    const data = jobData(await readSeries(await bars.content.text()));
    const wanted = await runJob({ command: 'forecast', saved, data, horizon: 1, view: true });
    const forecast = await user.on('Forecast', oneStep);
    expect(forecast.view.figures.at(-1)).toEqual(wanted.view.figures.at(-1));
    expect(forecast.subject.Model).toMatch(/Distribution: Normal.*Dropped terms.*Selected for Close$/);
    const { model, options } = forecast.request.job;
    expect((await user.on('Backtest', quickly)).request.job).toMatchObject({ model, options });

    const anew = await user.on('Backtest', { 'Select the terms': 'first' });
    expect(anew.request.job.options).toEqual({ ...options, drop: undefined });

    const changed = await user.on('Fit', { Power: '1' });
    expect(changed.request.job.options).toEqual({ ...options, power: 1 });
    expect(changed.subject.Model).not.toContain('Selected');
  });

  it('is the winner of a comparison, or another that is taken from it, even after a second look', async () => {
    const user = await userOf(bars);
    const { models, view } = await user.on('Compare', {
      'Candidate models': ['ewma', 'garch:dist=t', 'garch'],
      ...quickly,
    });
    expect(view.lead).toContain(models[0].label);
    expect((await user.on('Fit')).request.job).toMatchObject(models[0].choice);
    user.hold(models[2]);
    await user.on('Compare');
    expect((await user.on('Fit')).subject.Model).toMatch(/Ranked 3 of 3 for Close$/);
  });

  it('keeps the terms that a search dropped from a system', async () => {
    const user = await userOf(stocks);
    await user.on('Select', { Column: 'DAX', 'Together with': ['SMI'], Feedback: 'arch' });
    expect((await user.on('Fit')).view.title).toMatch(/less \d+ terms/);
    expect((await user.on('Fit', { 'Together with': [] })).view.title).toMatch(/^Auto fit of DAX/);
  });

  it('is a dropped saved model: alone, over later data, and as the specification of a backtest', async () => {
    const first = await userOf(bars);
    const forecast = await first.on('Forecast', oneStep);
    const saved = await first.save(forecast);
    const user = await userOf(saved);
    const alone = await user.on('Forecast', oneStep);
    expect(alone.view.figures.at(-1)).toEqual(forecast.view.figures.at(-1));
    expect(alone.view.warnings).toEqual([]);
    expect(await user.on('Backtest')).toMatchObject({
      marked: 'file',
      error: expect.stringContaining('holds no series'),
    });

    await user.open(fileOf('simulated-bars', 520));
    const later = await user.on('Forecast');
    expect(later.subject.Model).toContain('Loaded from model.json');
    expect(later.request.job.model).toBeUndefined();
    expect(later.view.figures[0].note > forecast.view.figures[0].note).toBe(true);
    expect((await user.on('Backtest', quickly)).subject.Model).toContain('estimated anew');

    await user.open(stocks);
    expect((await user.on('Fit', { Column: 'DAX' })).subject.Model).toBe('Auto');
    await user.open({ name: 'cut.json', content: saved.content.slice(0, 900) });
    expect(await user.on('Fit')).toMatchObject({ marked: 'file', error: expect.stringContaining('damaged') });
  });
});

describe('the controls', () => {
  it('reach every model, and the further options', async () => {
    const user = await userOf(fileOf('simulated-bars', 300));
    for (const { id, name } of catalogue.models)
      expect((await user.on('Forecast', { Model: id, ...oneStep })).subject.Model.toLowerCase()).toContain(
        name.toLowerCase(),
      );
    const values = { 'Volatility in the mean': 'sigma', Restrictions: 'alpha1+beta1=0.95' };
    const fit = await user.on('Fit', { Model: 'garch', ...values });
    expect([fit.view.title, fit.view.figures[2].value]).toEqual([
      expect.stringContaining('in mean'),
      '0.9500',
    ]);
    expect(chartOf(fit, 'sigma').layers[0].y).toHaveLength(299);
  });

  it('take weights as shares or percentages, show them, and drop them with the series', async () => {
    const user = await userOf(stocks);
    for (const text of [
      '50, 30, 20',
      '50% 30% 20%',
      '0.5,0.3,0.2',
      'DAX=50,SMI=30,CAC=20',
      'DAX=50%; SMI=0.3; CAC=20 %',
    ]) {
      const { request, subject } = await user.on('Forecast', {
        ...three,
        ...oneStep,
        'Portfolio weights': text,
      });
      expect(request.job.weights).toEqual({ DAX: 0.5, SMI: 0.3, CAC: 0.2 });
      expect(subject.Weights).toBe('DAX 50%, SMI 30%, CAC 20%; sum 100%');
    }
    expect((await user.on('Forecast', { 'Portfolio weights': '0.5,0.5' })).marked).toBe('Portfolio weights');
    const money = await user.on('Forecast', { 'Portfolio weights': '5000,3000,2000' });
    expect(money.view.warnings.map(({ code }) => code)).toContain('weights-sum');
    const swapped = await user.on('Forecast', { Column: 'SMI' });
    expect(swapped.series.names).toEqual(['SMI', 'DAX', 'CAC']);
    expect(swapped.subject.Weights).toBe('33.33% each; sum 100%');
    expect((await user.on('Backtest', quickly)).series.names).toHaveLength(3);
  });

  it('chart the correlation of a chosen pair', async () => {
    const user = await userOf(stocks);
    const fit = await user.on('Fit', { ...three, 'Chart a pair': 'SMI', With: 'CAC' });
    expect(chartOf(fit, 'correlations').layers.map(({ name }) => name)).toEqual(['SMI and CAC']);
    // On a dark page a stronger correlation is the lighter cell.
    expect(chartOf(fit, 'correlation-matrix').caption).not.toMatch(/deeper|darker/);
  });

  it("list a filter's values, and name the filter with the result", async () => {
    const [head, ...rows] = example('simulated-bars').csv.split('\n').slice(0, 100);
    const long = [`Area,${head}`, ...rows.flatMap((row) => [`north,${row}`, `east,${row}`])].join('\n');
    const user = await userOf(fileOf('long', 300, long));
    expect((await user.on('Fit', { 'Filter by': 'Area' })).marked).toBe('Filter value');
    expect(
      user
        .control('Filter value')
        .choices(user.context())
        .map(([value]) => value),
    ).toEqual(['', 'east', 'north']);
    expect((await user.on('Fit', { 'Filter value': 'east' })).subject.Data).toContain('Area = east');
  });

  it('take holidays by country or as dates, and the upper tail', async () => {
    const user = await userOf(fileOf('simulated-bars', 517));
    const next = async (values) => (await user.on('Forecast', values)).view.figures[0].note;
    expect(await next({ Model: 'ewma', ...oneStep })).toContain('2016-12-26');
    expect(await next({ Holidays: '2016-12-26\n2016-12-27' })).toContain('2016-12-28');
    expect(await user.on('Forecast', { Holidays: 'Atlantis' })).toMatchObject({ marked: 'Holidays' });
    const { view, subject } = await user.on('Forecast', { Holidays: 'DK', Tail: 'upper' });
    expect(subject.Data).toContain('Holidays: DK');
    expect(view.lead).toMatch(/rise.*the price has a 90% chance/);
  });

  it('take future exogenous regressors', async () => {
    const user = await userOf(bars);
    const without = await user.on('Forecast', {
      Model: 'log-garch',
      ...oneStep,
      'Regressors in the variance': 'High',
    });
    expect(without).toMatchObject({
      marked: 'Future values',
      error: expect.stringContaining('“Future values”'),
    });
    const data = jobData(await readSeries(await bars.content.text(), { x: ['High'] }));
    const future = { x: { High: [5000] } };
    const wanted = await runJob({
      command: 'forecast',
      options: { x: ['High'] },
      data,
      future,
      horizon: 1,
      view: true,
    });
    expect((await user.on('Forecast', { 'Future values': 'High\n5000' })).view.lead).toBe(wanted.view.lead);
  });

  it.each([
    [
      { 'Regressors in the variance': 'High@1', 'Regressors in the mean': 'nope' },
      'Regressors in the mean',
      '“Regressors in the mean”',
    ],
    [{ From: '2016-11-25' }, 'From', 'too few'],
    [{ 'Zero returns': 'exact', Method: 'qml' }, 'Zero returns', '“Method: ARMA'],
  ])('mark the cause of an error in %o', async (values, marked, words) => {
    const user = await userOf(bars);
    const outcome = await user.on('Fit', { Model: 'log-garch', ...values });
    expect(outcome).toEqual({ marked, error: expect.stringContaining(words) });
  });
});
