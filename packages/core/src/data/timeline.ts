import type { State } from '../contracts';
import { LogvolError } from '../errors';
import type { Time } from '../typed';
import { DAY, secondsOf, usualStep } from './iso';
import { LONG_STEP, longGaps } from './long-gap';
import { nextDates, RECENT_DATES } from './next-dates';
import { instantOf, isoOf, localDay, takesDays, unitOf, utcDay } from './times';

/** So many dates ahead are worked out at once, and hold while the times that come match them. */
const AHEAD = 16;

/** ISO text takes longer to write than a tick may, so until it is needed a time has only its form. */
type Text = string | typeof AS_DAY | typeof AS_TIME;
const AS_DAY = true;
const AS_TIME = false;

const written = (seconds: number, text: Text): string =>
  typeof text === 'string' ? text : isoOf(Math.round(1000 * seconds), text);

/** The latest times of a live series, in a ring. A time is first proposed, and counts once it is accepted. */
export class Timeline {
  private readonly seconds = new Float64Array(RECENT_DATES);
  private readonly texts = new Array<Text>(RECENT_DATES).fill(AS_TIME);
  private count = 0;
  private newSeconds = NaN;
  private newText: Text = AS_TIME;
  private ahead: string[] = [];

  constructor(dates: readonly string[]) {
    for (const date of dates) {
      this.newSeconds = secondsOf(date);
      this.newText = date;
      this.accept();
    }
  }

  private secondsAt(back: number): number {
    return back > this.count ? NaN : this.seconds[(this.count - back) % RECENT_DATES];
  }

  private dateAt(back: number): string {
    const place = (this.count - back) % RECENT_DATES;
    return (this.texts[place] = written(this.seconds[place], this.texts[place]));
  }

  get last(): string | null {
    return this.count === 0 ? null : this.dateAt(1);
  }

  /** What messages call the observation so many back, the last being 1. */
  nameOf(back: number): string {
    return back > RECENT_DATES ? `before ${this.dateAt(RECENT_DATES)}` : this.dateAt(back);
  }

  get proposed(): string {
    return (this.newText = written(this.newSeconds, this.newText));
  }

  /** The seconds from the last time to the proposed one. */
  get step(): number {
    return this.newSeconds - this.secondsAt(1);
  }

  /** Reads a time as `isoDates` does, and refuses one that is not after the last. */
  propose(time: Time): void {
    if (typeof time === 'string') {
      this.newSeconds = secondsOf(time);
      this.newText = time;
      if (Number.isNaN(this.newSeconds)) instantOf(time, NaN);
    } else {
      const instant = instantOf(time, typeof time === 'number' ? unitOf(Math.abs(time)) : 1);
      const before = this.count === 0 ? AS_DAY : this.texts[(this.count - 1) % RECENT_DATES];
      const mayBeDay = typeof before === 'string' ? takesDays(before) : before;
      const day = mayBeDay ? utcDay(instant) || localDay(time) : NaN;
      this.newText = !Number.isNaN(day);
      this.newSeconds = (this.newText ? day : instant) / 1000;
    }
    const { step } = this;
    if (step <= 0) throw this.notLater(step === 0);
  }

  private notLater(isSame: boolean): LogvolError {
    const fault = isSame ? 'has a price already' : `is before the last one, ${this.last}`;
    const message = `The time ${this.proposed} ${fault}. The price was left out; give only later ones.`;
    return new LogvolError(isSame ? 'duplicate-date' : 'misaligned', message);
  }

  /** Whether the step to the proposed time is a long gap. Two quick looks at the other steps rule out most. */
  isGap(): boolean {
    const { seconds } = this;
    const last = this.secondsAt(1);
    const short = this.step / LONG_STEP;
    const known = Math.min(this.count, RECENT_DATES);
    const recent = Math.min(last - this.secondsAt(2), this.secondsAt(2) - this.secondsAt(3));
    if (this.step <= 5 * recent) return false;
    let [positive, shorter] = [0, 0];
    for (let t = 1; t < known; t++) {
      const step = seconds[t] - seconds[t - 1];
      if (step > 0) positive++;
      if (step > 0 && step < short) shorter++;
    }
    return 8 * shorter > positive && longGaps(this.inOrder()).includes(known);
  }

  /** The latest times in seconds, oldest first, and then the proposed one. */
  private inOrder(): Float64Array {
    const known = Math.min(this.count, RECENT_DATES);
    const all = new Float64Array(known + 1).fill(this.newSeconds);
    for (let t = 0; t < known; t++) all[t] = this.secondsAt(known - t);
    return all;
  }

  /** Whether the latest times are mostly a day or more apart. */
  isDaily(): boolean {
    return usualStep(this.inOrder().subarray(0, -1)) >= 0.8 * DAY;
  }

  accept(): void {
    if (this.ahead.length > 0 && this.ahead.shift() !== this.proposed) this.ahead = [];
    const place = this.count++ % RECENT_DATES;
    this.seconds[place] = this.newSeconds;
    this.texts[place] = this.newText;
  }

  /** The date that follows in the rhythm of the latest ones. */
  next(): string {
    if (this.ahead.length === 0) this.ahead = nextDates(this.state().recentDates, AHEAD);
    return this.ahead[0];
  }

  state(): Pick<State, 'date' | 'recentDates'> {
    const length = Math.min(this.count, RECENT_DATES);
    const recentDates = new Array<string>(length);
    for (let t = 0; t < length; t++) recentDates[t] = this.dateAt(length - t);
    return { date: this.last, recentDates };
  }
}
