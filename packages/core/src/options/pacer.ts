/** The milliseconds of work after which other tasks get a turn. */
const TURN = 25;

/** Runs long work in steps, so that the event loop gets turns and an abort is heard. */
export class Pacer {
  private readonly signal: AbortSignal | undefined;
  private resumed = Date.now();

  constructor(signal: AbortSignal | undefined) {
    this.signal = signal;
  }

  /** Runs the steps to their result, and reports the progress that each yields. */
  async run<Result>(steps: Generator<number, Result>, report: (progress: number) => void): Promise<Result> {
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      report(step.value);
      if (Math.abs(Date.now() - this.resumed) >= TURN) {
        await new Promise((resolve) => setTimeout(resolve));
        this.resumed = Date.now();
      }
      this.signal?.throwIfAborted();
    }
    return step.value;
  }
}
