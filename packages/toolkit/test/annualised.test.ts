import { describe, expect, it } from 'vitest';
import {
  egarch,
  forecast,
  forecastMultivariate,
  formatForecast,
  garch,
  multivariate,
  nextDates,
  runJob,
  summarizeForecast,
} from '../src';

const truth = garch().withParams({ omega: 0.05, alpha1: 0.1, beta1: 0.85 });
const [returns, other] = [1, 2].map((seed) => [...truth.simulate({ length: 600, seed }).returns]);
const dates = nextDates(['2020-01-02', '2020-01-03'], 600);
const every = (minutes, length = 600) =>
  Array.from({ length }, (_, t) => new Date(Date.UTC(2020, 0, 1) + t * minutes * 6e4).toISOString());
const fit = garch().fit(returns, { dates });
const spans = ({ termStructure }) => termStructure.map(({ span, steps }) => `${span} ${steps}`).join(', ');

describe('annualised volatility', () => {
  it('follows the dates, or the option', () => {
    const { periodsPerYear, steps } = forecast(fit, { horizon: 1 });
    expect(periodsPerYear).toBe(252);
    expect(steps[0].annualizedVolatility).toBeCloseTo(fit.next().sigma * Math.sqrt(252), 10);
    const given = forecast(fit, { horizon: 1, periodsPerYear: 100, termStructure: true });
    expect(given.steps[0].annualizedVolatility).toBeCloseTo(10 * fit.next().sigma, 10);
    expect(spans(given)).toBe('day 1, week 5, month 21');
    expect(() => forecast(fit, { periodsPerYear: 0 })).toThrow(/periodsPerYear/);
  });

  it('is absent without either, and the text says how to get it', () => {
    const undated = garch().fit(returns);
    const made = forecast(undated, { horizon: 1, termStructure: true });
    expect(made).toMatchObject({ periodsPerYear: null, steps: [{ annualizedVolatility: null }] });
    expect(formatForecast(summarizeForecast(undated, made))).toMatch(/Next period[^]*--periods-per-year/);
  });

  it('reaches a month in closed form, and changes no other figure', () => {
    const { termStructure, ...rest } = forecast(fit, { simulations: 1000, termStructure: true });
    expect(rest).toEqual(forecast(fit, { simulations: 1000 }));
    const { omega, alpha1, beta1 } = fit.params;
    const decay = alpha1 + beta1;
    const level = omega / (1 - decay);
    const mean = level + ((fit.next().sigma ** 2 - level) * (1 - decay ** 21)) / (21 * (1 - decay));
    expect(termStructure[2]).toMatchObject({ target: nextDates(dates, 21)[20], monteCarloError: 0 });
    expect(termStructure[2].annualizedVolatility).toBeCloseTo(Math.sqrt(252 * mean), 9);
  });

  it.each([
    [{ dates: every(60) }, undefined, 'hour 1, day 24, week 168'],
    [{ dates: every(1440) }, undefined, 'day 1, week 7, month 30'],
    [{ dates: every(7 * 1440) }, undefined, 'week 1, month 4, quarter 13'],
    [{}, 12, 'month 1, quarter 3, year 12'],
    [{}, 260, 'day 1, week 5, month 22'],
    [{}, 78 * 252, 'period 1, day 78, week 390'],
  ])('has spans that suit the data (%#)', (rows, periodsPerYear, expected) => {
    const options = { horizon: 1, simulations: 100, periodsPerYear, termStructure: true };
    expect(spans(forecast(garch().fit(returns, rows), options))).toBe(expected);
  });

  it('leaves out a span without regressors, and gives no figure for one that is infinite', () => {
    const withX = garch({ meanX: 'load' }).fit(returns, { dates, x: { load: other } });
    const made = forecast(withX, { horizon: 2, x: { load: other.slice(0, 6) }, termStructure: true });
    expect(spans(made)).toBe('day 1, week 5');
    expect(formatForecast(summarizeForecast(withX, made))).toContain('next month needs a horizon of 21');
    const heavy = forecast(egarch({ dist: 't' }).fit(returns, { dates }), {
      horizon: 1,
      termStructure: true,
    });
    expect(heavy.termStructure[2].annualizedVolatility).toBeNull();
  });

  it('is given for several series and their portfolio', () => {
    const system = multivariate({ margin: garch() }).fit({ a: returns, b: other }, { dates });
    const options = { horizon: 2, simulations: 1000, termStructure: true };
    const made = forecastMultivariate(system, { ...options, weights: { a: 2, b: 0 } });
    const alone = forecast(fit, options);
    expect(made.series.a.steps[1].annualizedVolatility).toBeCloseTo(alone.steps[1].annualizedVolatility, 6);
    expect(made.termStructure[2].annualizedVolatility).toBeCloseTo(
      2 * alone.termStructure[2].annualizedVolatility,
      6,
    );
  });

  it('is the same from a model that a forecast saved, also of under a day of dates', async () => {
    const data = { returns: [...truth.simulate({ length: 2600, seed: 3 }).returns], dates: every(5, 2600) };
    const job = { command: 'forecast', data, horizon: 1, table: true };
    const { saved, table, periodsPerYear } = await runJob({ ...job, model: 'garch', save: true });
    expect(periodsPerYear).toBe(288 * 365);
    expect(table.annualizedVolatility[0]).toBeCloseTo(table.volatility[0] * Math.sqrt(288 * 365), 9);
    expect((await runJob({ ...job, saved })).table).toEqual(table);
  });

  it('leads the text and the view', async () => {
    const job = { command: 'forecast', model: 'garch', data: { returns, dates }, simulations: 1000 };
    const { view, ...result } = await runJob({ ...job, horizon: 250, view: true, termStructure: true });
    const text = formatForecast(result);
    expect(text).toMatch(/^.+\n\nAnnualised[^]*Next month[^]*VaR 1%[^]*1 day[^]*250 days[^]*Basis/);
    // The prices have a table of their own.
    expect(text.replace(/\nPrice, [^]*?\n\n/, '\n').split('\n').length).toBeLessThan(70);
    const month = result.termStructure[2].annualizedVolatility.toPrecision(3);
    expect(view.lead).toContain(`${month} for the next month`);
  });
});
