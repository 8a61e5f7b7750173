import { LogvolError, type ErrorCode, type Job, type JobResults } from '@logvol/toolkit';
import { wrap, type Remote } from 'comlink';
import type { Notice, Operations, Outcome, Problem, Watch } from './types';
import type { WorkerApi } from './worker';

/** How long cancelled work may go on before its worker is replaced. A single fit cannot be interrupted otherwise. */
const GRACE_MS = 300;

interface Call {
  readonly name: keyof Operations;
  readonly input: unknown;
  readonly watch: Partial<Watch>;
  readonly settle: (outcome: Outcome<unknown>) => void;
}

/** The calls that the worker has yet to answer, cancelled ones included. */
const calls = new Map<number, Call>();
let count = 0;
let thread: { worker: Worker; remote: Remote<WorkerApi> } | undefined;

function hear({ data }: MessageEvent<{ call: number; notice?: Notice }>): void {
  const watch = calls.get(data.call)?.watch;
  if (!data.notice || !watch || watch.signal?.aborted) return;
  if ('progress' in data.notice) watch.onProgress?.(data.notice.progress);
  else watch.onReading?.(data.notice.reading);
}

/** Ends the worker, and answers with the calls that were still wanted. */
function stop(): [number, Call][] {
  thread?.worker.terminate();
  thread = undefined;
  const wanted = [...calls].filter(([, { watch }]) => !watch.signal?.aborted);
  calls.clear();
  return wanted;
}

function start(): NonNullable<typeof thread> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('message', hear);
  worker.addEventListener('error', () => {
    const message = 'The worker could not run. Check that the page is still being served, and try again.';
    for (const [, { settle }] of stop()) settle({ problem: { message } });
  });
  return { worker, remote: wrap<WorkerApi>(worker) };
}

function send(id: number, call: Call): void {
  calls.set(id, call);
  thread ??= start();
  void thread.remote
    .run(id, call.name, call.input)
    .catch((error: unknown) => ({ problem: { message: String(error) } }))
    .then((outcome) => {
      calls.delete(id);
      call.settle(outcome);
    });
}

function cancel(id: number): void {
  if (!calls.has(id)) return;
  void thread?.remote.abort(id);
  setTimeout(() => {
    if (calls.has(id)) for (const [other, call] of stop()) send(other, call);
  }, GRACE_MS);
}

function errorOf({ message, parts, code, option }: Problem): Error {
  return code === undefined
    ? new Error(message)
    : new LogvolError(code as ErrorCode, { message, parts }, { option });
}

/** Runs an operation in the worker. An abort rejects at once, and a worker that does not heed it is ended. */
export function inWorker<Name extends keyof Operations>(
  name: Name,
  input: Parameters<Operations[Name]>[0],
  watch: Partial<Watch> = {},
): Promise<Awaited<ReturnType<Operations[Name]>>> {
  return new Promise((resolve, reject) => {
    const { signal } = watch;
    signal?.throwIfAborted();
    const id = ++count;
    const abort = (): void => {
      reject(signal?.reason);
      cancel(id);
    };
    signal?.addEventListener('abort', abort, { once: true });
    const settle: Call['settle'] = (outcome) => {
      signal?.removeEventListener('abort', abort);
      if ('problem' in outcome) reject(errorOf(outcome.problem));
      else resolve(outcome.value as never);
    };
    send(id, { name, input, watch, settle });
  });
}

/** The toolkit's `runJob`, in the worker. */
export function runJob<J extends Job>(
  job: J,
  options: Partial<Pick<Watch, 'signal' | 'onProgress'>> = {},
): Promise<JobResults[J['command']]> {
  return inWorker('job', job, options) as Promise<JobResults[J['command']]>;
}
