import { expose } from 'comlink';
import { problemOf } from './problem';
import type { Notice, Operations, Outcome, Progress } from './types';

const PROGRESS_MS = 80;

/** Kept out of this file, so that no lazy chunk imports the worker's entry, which WebKit would run a second time. */
const loading = import('./operations');

const running = new Map<number, AbortController>();

/** Notices share the port of the answers, so none arrives after its answer. */
function tell(call: number, notice: Notice): void {
  postMessage({ call, notice });
}

const api = {
  async run(call: number, name: keyof Operations, input: unknown): Promise<Outcome<unknown>> {
    const controller = new AbortController();
    running.set(call, controller);
    let told = performance.now();
    const onProgress = (progress: Progress): void => {
      if (performance.now() - told < PROGRESS_MS) return;
      told = performance.now();
      tell(call, { progress });
    };
    try {
      const { operations } = await loading;
      const value = await operations[name](input as never, {
        signal: controller.signal,
        onProgress,
        onReading: (reading) => tell(call, { reading }),
      });
      return { value };
    } catch (error) {
      return { problem: problemOf(error) };
    } finally {
      running.delete(call);
    }
  },

  abort(call: number): void {
    running.get(call)?.abort();
  },
};

export type WorkerApi = typeof api;

expose(api);
