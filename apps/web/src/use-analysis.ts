import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Plan } from './settings/plan';
import { inWorker } from './worker/client';
import { problemOf } from './worker/problem';
import type { Answer, Problem, Progress, Reading, Request } from './worker/types';

const TYPING_MS = 300;

export interface Analysis {
  readonly status: 'busy' | 'done' | 'failed' | 'cancelled';
  readonly progress?: Progress;
  readonly problem?: Problem;
  readonly reading?: Reading;
  /** The latest result for these data and this command. It answers the present settings only when `done`. */
  readonly result?: Answer & { readonly request: Request };
  cancel(): void;
  retry(): void;
}

/** A piece of state, and what it belongs to. */
type For<Value> = { readonly key: string; readonly value: Value } | undefined;

function valueFor<Value>(held: For<Value>, key: string): Value | undefined {
  return held?.key === key ? held.value : undefined;
}

/** Half a date gives no series. The controls would shift under the user's hands if they followed that. */
function isSetback(old: Reading | undefined, next: Reading): boolean {
  return (
    next.series === undefined && old?.series !== undefined && String(old.preview) === String(next.preview)
  );
}

/** Keeps the worker on the present plan. A new plan aborts the one before, whose answer is never seen. */
export function useAnalysis(plan: Plan, sourceId: string, tab: string, isTyping: boolean): Analysis {
  const [attempt, setAttempt] = useState(0);
  const [reading, setReading] = useState<For<Reading>>();
  const [result, setResult] = useState<For<Analysis['result']>>();
  const controller = useRef<AbortController>(null);
  const subject = `${sourceId} ${tab}`;

  // Each run has an identity of its own, so a return to earlier settings is not taken for their old outcome.
  const key = JSON.stringify([plan, attempt]);
  const run = useRef({ key, count: 0 });
  if (run.current.key !== key) run.current = { key, count: run.current.count + 1 };
  const runId = String(run.current.count);
  const [state, setState] = useState<For<Pick<Analysis, 'status' | 'progress' | 'problem'>>>();

  useLayoutEffect(() => {
    const own = (controller.current = new AbortController());
    const { signal } = own;
    const report = (value: NonNullable<typeof state>['value']): void => {
      if (!signal.aborted) setState({ key: runId, value });
    };
    const start = async (): Promise<void> => {
      if ('problem' in plan) return report({ status: 'failed', problem: plan.problem });
      try {
        const answer = await inWorker('view', plan.request, {
          signal,
          onProgress: (progress) => report({ status: 'busy', progress }),
          onReading: (value) =>
            setReading((old) =>
              isTyping && isSetback(valueFor(old, sourceId), value) ? old : { key: sourceId, value },
            ),
        });
        if (answer && !signal.aborted)
          setResult({ key: subject, value: { ...answer, request: plan.request } });
        report({ status: 'done' });
      } catch (error) {
        report({ status: 'failed', problem: problemOf(error) });
      }
    };
    const timer = isTyping ? setTimeout(start, TYPING_MS) : void start();
    return () => {
      clearTimeout(timer);
      own.abort();
    };
  }, [runId]);

  return {
    ...(valueFor(state, runId) ?? { status: 'busy' }),
    reading: valueFor(reading, sourceId),
    result: valueFor(result, subject),
    cancel() {
      controller.current?.abort();
      setState({ key: runId, value: { status: 'cancelled' } });
    },
    retry: () => setAttempt((count) => count + 1),
  };
}
