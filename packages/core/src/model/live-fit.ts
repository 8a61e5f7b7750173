import { RECENT_DATES } from '../data/next-dates';
import { haltWarning } from '../checks/halt';
import { memoryOf } from '../checks/memory';
import { ordinaryTest } from '../checks/ordinary';
import type { Fit, Params } from '../contracts';
import { Timeline } from '../data/timeline';
import { LogvolError, type Warning } from '../errors';
import { OneStep } from '../process/one-step';
import { specificationOf } from '../process/specification';
import { resumeFit } from './fit';

type Next = ReturnType<Fit['next']>;

const NONE: readonly Warning[] = /* @__PURE__ */ Object.freeze([]);

function needsRegressors(fit: Fit): boolean {
  try {
    fit.next();
    return false;
  } catch (error) {
    if (error instanceof LogvolError && error.code === 'missing-regressors') return true;
    if (error instanceof LogvolError) return false;
    throw error;
  }
}

/**
 * A fit that is updated in place, one observation at a time. An ordinary observation takes one step of the recursion.
 * One that a data check might speak of goes through `update`, so the checks exist once.
 */
export class LiveFit {
  readonly timeline: Timeline;
  warnings = NONE;
  /** The one among them that tells of the zeros with which the returns end. */
  private halt: Warning | undefined;
  /** The fit as of the last `update`. */
  private base: Fit;
  private isBehind = false;
  /** A model that logvol did not make has none, and every observation goes through its `update`. */
  private step: OneStep | undefined;
  private zeroRun = 0;
  private followsJump = false;
  private readonly isOrdinary: ReturnType<typeof ordinaryTest>;
  private readonly needsRegressors: boolean;
  private readonly observed: number;

  constructor(fit: Fit) {
    this.timeline = new Timeline(fit.state);
    this.base = fit;
    this.isOrdinary = ordinaryTest(fit);
    this.needsRegressors = needsRegressors(fit);
    this.observed = fit.model.columns.findIndex((column) => column === fit.model.observed);
    this.adopt(fit);
  }

  private adopt(fit: Fit): void {
    const specification = specificationOf(fit.model);
    const { zeroRun, lastJump } = memoryOf(fit.state);
    this.step = specification && new OneStep(specification, fit);
    this.base = fit;
    this.warnings = fit.warnings;
    this.isBehind = false;
    this.zeroRun = zeroRun;
    this.followsJump = lastJump !== null;
  }

  /** The fit at the latest state. */
  fit(): Fit {
    if (!this.isBehind || !this.step) return this.base;
    const { update, next, observed, ...kept } = this.base;
    const history = { ...this.step.history(), ...(this.zeroRun > 0 && { zeroRun: [this.zeroRun] }) };
    this.base = resumeFit(
      kept,
      { ...kept, warnings: this.warnings },
      { history, constants: kept.state.constants, ...this.timeline.state() },
    );
    this.isBehind = false;
    return this.base;
  }

  /** Writes the columns on the row, and answers whether they are beyond doubt. */
  private takesColumns({ x: row }: OneStep, x: readonly unknown[]): boolean {
    for (let i = 0; i < row.length; i++) {
      const value = x[i];
      if (typeof value !== 'number') return false;
      if (i === this.observed ? value < 0 || value === Infinity : !Number.isFinite(value)) return false;
      row[i][0] = value;
    }
    return true;
  }

  /**
   * Takes the return at the timeline's proposed time, with a value for each of the model's columns, and answers the new
   * warnings. `approve` sees them first, and may throw. After any error nothing has changed.
   */
  add(
    value: number,
    x: readonly unknown[],
    approve: (found: readonly Warning[]) => void,
  ): readonly Warning[] {
    const { step, timeline } = this;
    if (!step || this.followsJump || timeline.isGap() || !this.takesColumns(step, x))
      return this.update(value, x, approve);
    const { stepper } = step;
    if (step.readsDates) step.setDate(timeline.proposed);
    stepper.predict(0);
    const shock = stepper.observe(0, value);
    const z = (shock - (stepper.mean - stepper.level)) / stepper.sigma;
    const zeroRun = value === 0 ? this.zeroRun + 1 : 0;
    const haltGoesOn = value === 0 && this.halt !== undefined;
    if (!this.isOrdinary(value, z, haltGoesOn ? 0 : zeroRun)) return this.update(value, x, approve);
    const found = haltGoesOn ? [this.longerHalt()] : NONE;
    this.halt = found[0];
    step.moveOn();
    timeline.accept();
    this.zeroRun = zeroRun;
    this.isBehind = true;
    return found;
  }

  /** A halt may last for thousands of observations. At each, its warning gives way to one with the new length. */
  private longerHalt(): Warning {
    const { timeline, zeroRun, halt } = this;
    const warning = haltWarning(zeroRun + 1, timeline.nameOf(zeroRun), timeline.proposed);
    this.warnings = [...this.warnings.filter((other) => other !== halt), warning];
    return warning;
  }

  private update(
    value: number,
    x: readonly unknown[],
    approve: (found: readonly Warning[]) => void,
  ): Warning[] {
    const before = this.fit();
    const date = this.timeline.proposed;
    const given = before.model.columns.flatMap((column, i) =>
      x[i] === undefined ? [] : [[column, x[i]] as [string, number]],
    );
    const later = before.update([value], {
      dates: [date],
      x: Object.fromEntries(given.map(([column, one]) => [column, [one]])),
    });
    const found = later.warnings.filter((warning) => !before.warnings.includes(warning));
    approve(found);
    // A state from which no σ follows would refuse every later observation.
    try {
      later.next({ date, x: Object.fromEntries(given) });
    } catch (error) {
      if (!(error instanceof LogvolError) || error.code !== 'overflow') throw error;
      const message = `The return of ${value} at ${date} drives the volatility out of range, and was left out. Check the price.`;
      throw new LogvolError('overflow', message);
    }
    this.adopt(later);
    // Observations before the first date have no name on the timeline.
    const isNamed = later.state.recentDates.length >= Math.min(this.zeroRun, RECENT_DATES);
    this.halt = isNamed ? found.find(({ code }) => code === 'stale-prices') : undefined;
    this.timeline.accept();
    return found;
  }

  /** As `Fit.next`. The answer holds until the next call of any method. */
  next(date?: string, x?: Params): Next {
    const { step, timeline, base } = this;
    const { columns } = base.model;
    const isKnown =
      step &&
      (x === undefined
        ? !this.needsRegressors
        : this.takesColumns(
            step,
            columns.map((column, i) => (i === this.observed ? NaN : x[column])),
          ));
    if (!isKnown) return this.fit().next({ date, x });
    if (step.readsDates) step.setDate(date ?? timeline.next());
    step.stepper.predict(0);
    return step.stepper;
  }
}
