import { inZone } from './zone';
import { calendarOf } from './calendar';
import type { Calendar, State } from '../contracts';
import { LogvolError } from '../errors';
import type { Time } from '../typed';
import { DAY, secondsOf, usualStep } from './iso';
import { LONG_STEP, longGaps } from './long-gap';
import { nextDates, recentCount } from './next-dates';
import { instantOf, isoOf, localDay, takesDays, unitOf, utcDay } from './times';

/** So many dates ahead are worked out at once, and hold while the times that come match them. */
const AHEAD = 16;

/** ISO text takes longer to write than a tick may, so until it is needed a time has only its form. */
type Text = string | typeof AS_DAY | typeof AS_TIME;
const AS_DAY = true;
const AS_TIME = false;

/** It holds the most dates that a state keeps. */
const RING = 2048;

/** The latest times of a live series, in a ring. A time is first proposed, and counts once it is accepted. */
export class Timeline {
  private readonly seconds = new Float64Array(RING);
  private readonly texts = new Array<Text>(RING).fill(AS_TIME);
  private readonly calendar: Calendar;
  /** The times so far, and how many of them a state would keep. */
  private count = 0;
  private known = 0;
  private newSeconds = NaN;
  private newText: Text = AS_TIME;
  private ahead: string[] = [];

  constructor(state: State) {
    this.calendar = calendarOf(state);
    for (const date of state.recentDates) {
      this.newSeconds = secondsOf(date);
      this.newText = date;
      this.accept();
    }
    this.known = this.count;
  }

  /** A date on the clocks of the zone, if there is one. */
  local(date: string, before?: string | null): string {
    const { zone } = this.calendar;
    return zone ? inZone([date], zone, before)[0] : date;
  }

  private written(seconds: number, text: Text): string {
    return typeof text === 'string' ? text : this.local(isoOf(Math.round(1000 * seconds), text));
  }

  private secondsAt(back: number): number {
    return back > this.count ? NaN : this.seconds[(this.count - back) % RING];
  }

  private dateAt(back: number): string {
    const place = (this.count - back) % RING;
    return (this.texts[place] = this.written(this.seconds[place], this.texts[place]));
  }

  get last(): string | null {
    return this.count === 0 ? null : this.dateAt(1);
  }

  /** What messages call the observation so many back, the last being 1. */
  nameOf(back: number): string {
    return back > this.known ? `before ${this.dateAt(this.known)}` : this.dateAt(back);
  }

  get proposed(): string {
    return (this.newText = this.written(this.newSeconds, this.newText));
  }

  /** The seconds from the last time to the proposed one. */
  get step(): number {
    return this.newSeconds - this.secondsAt(1);
  }

  /** Reads a time as `isoDates` does, and refuses one that is not after the last. */
  propose(time: Time): void {
    if (typeof time === 'string') {
      this.newText = this.calendar.zone ? this.local(time, this.last) : time;
      this.newSeconds = secondsOf(this.newText);
      if (Number.isNaN(this.newSeconds)) instantOf(time, NaN);
    } else {
      const instant = instantOf(time, typeof time === 'number' ? unitOf(Math.abs(time)) : 1);
      const before = this.count === 0 ? AS_DAY : this.texts[(this.count - 1) % RING];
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
    const last = this.secondsAt(1);
    const short = this.step / LONG_STEP;
    const known = this.known;
    const recent = Math.min(last - this.secondsAt(2), this.secondsAt(2) - this.secondsAt(3));
    if (this.step <= 5 * recent) return false;
    let [positive, shorter] = [0, 0];
    for (let back = 1; back < known; back++) {
      const step = this.secondsAt(back) - this.secondsAt(back + 1);
      if (step > 0) positive++;
      if (step > 0 && step < short) shorter++;
    }
    return 8 * shorter > positive && longGaps(this.inOrder()).includes(known);
  }

  /** The latest times in seconds, oldest first, and then the proposed one. */
  private inOrder(): Float64Array {
    const known = this.known;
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
    const step = Math.min(this.step, this.secondsAt(1) - this.secondsAt(2));
    this.known = Math.min(this.known + 1, recentCount(step));
    const place = this.count++ % RING;
    this.seconds[place] = this.newSeconds;
    this.texts[place] = this.newText;
  }

  /** The date that follows in the rhythm of the latest ones. */
  next(): string {
    if (this.ahead.length === 0) this.ahead = nextDates(this.state().recentDates, AHEAD, this.calendar);
    return this.ahead[0];
  }

  state(): Omit<State, 'history' | 'constants'> {
    const length = this.known;
    const recentDates = new Array<string>(length);
    for (let t = 0; t < length; t++) recentDates[t] = this.dateAt(length - t);
    return { date: this.last, recentDates, ...this.calendar };
  }
}
