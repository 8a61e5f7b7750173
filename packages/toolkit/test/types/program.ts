// A user's program, which must compile as it stands. It is never run.
import * as logvol from 'logvol';
import { garch, gjr, paramsOf, type Fit, type Model, type Params } from 'logvol';

declare const returns: Float64Array;
declare const name: string;
declare const plainFit: Fit;
declare const plainModel: Model<logvol.GarchOptions>;
interface Day {
  date: Date;
  return: number | null;
}
declare const days: Day[];
declare const gappy: (number | null)[];
declare const dates: Date[];

// Names of parameters.
const fit = gjr({ dist: 't' }).fit(returns);
export const known: number = paramsOf(fit).beta1 + paramsOf(logvol.auto().fit(returns))['gjr.gamma1'];
export const optional: (number | undefined)[] = [
  paramsOf(fit).nu,
  paramsOf(fit).alpha2,
  paramsOf(fit)['day[Tue]'],
];
// @ts-expect-error: a misspelt name
export const misspelt = paramsOf(fit).betta1;
// @ts-expect-error: a name of another model
export const foreign = paramsOf(fit.update(0.5)).delta;
// @ts-expect-error: it may be absent
export const absent: number = paramsOf(fit).mu;
type Named<Values> = keyof { [Key in keyof Values as string extends Key ? never : Key]: 1 };
export const completed: Record<Named<typeof fit.params>, 1> = { omega: 1, alpha1: 1, gamma1: 1, beta1: 1 };

// What compiles against the contracts alone.
export const byString: number = fit.params[name] + fit.params.nu;
export const asParams: Params = fit.params;
export const asRecord: Record<string, number> = fit.params;
export const values: number[] = Object.values(fit.params);
export const entries: [string, number][] = Object.entries(fit.params);
export let anyFit = garch().fit(returns);
anyFit = fit;
anyFit = plainFit;
export let anyParams = fit.params;
anyParams = plainFit.params;
anyParams = garch().fit(returns).params;
export let anyModel = garch();
anyModel = plainModel;
anyModel = gjr();
export const fits = [fit];
fits.push(plainFit, logvol.ewma().fit(returns));
export let anyProcess = garch().withParams(fit.params);
anyProcess = plainFit;
export const own: Model = {
  ...garch(),
  fit(given, options) {
    const first: string | undefined = options?.dates?.[0];
    return garch().fit(Float64Array.from(given), { name: first });
  },
};
declare const plainSystem: logvol.MultivariateModel;
export let anySystem = logvol.multivariate();
anySystem = plainSystem;
export const sigma: number = fit.update(returns, {} as logvol.RowData).next().sigma;

// Data in every form.
garch()
  .fit(days)
  .update(0.5)
  .update(null)
  .update(days[0])
  .update(0.5, { dates: new Date(), x: { load: 1 } });
garch().fit(gappy, { dates }).filter(days);
garch()
  .withParams(fit.params)
  .filter(gappy, { dates: [1.7e9] });
logvol.restore('', { kind: 'fit' }).update(0.5).next({ date: new Date() });
logvol.forecast(fit, { dates, future: [{ load: 1 }] });
void logvol.backtest(own, days);
void logvol.compare([own, garch()], gappy, { dates });
void logvol.select(own, days);
logvol.score(gappy, { var: gappy, dates });
const system = logvol.multivariate().fit([{ date: new Date(), A: 1, B: null }]);
logvol.forecastMultivariate(system.update({ A: 1, B: 2 }), { dates });
void logvol.backtestMultivariate(logvol.multivariate(), { A: gappy, B: returns }, { dates });
void logvol.portfolioRisk(own, {
  positions: [],
  prices: { A: { dates, values: gappy }, B: [{ date: 1.7e9, close: 1 }] },
});
logvol.createTracker(gappy, { dates, model: own }).add(1, new Date());
// @ts-expect-error: text is no return
garch().fit(['0.5']);
// @ts-expect-error: an unknown option
garch().fit(returns, { date: dates });
