import { LogvolError, type Params } from '@logvol/core';
import { attempt } from './attempt';
import type { Fitted } from './subject';
import { windowStart, type Task } from './task';

/** The fit to the window that ends just before the index `row`, or why there is none. */
export function fitWindow(task: Task, row: number, warmStart?: Params): Fitted | LogvolError {
  const fit = attempt(() => task.subject.fit(windowStart(task, row), row, warmStart));
  if (fit instanceof LogvolError || fit.converged) return fit;
  return new LogvolError(
    'no-solution',
    'The search ended before it reached an optimum. Try a smaller model or a longer window.',
  );
}

/**
 * The last good fit before a segment, found from the data alone. Further back than the segment before it, one whose
 * first window fails is passed over, so that a long run of failures does not cost the square of its length.
 */
export function lastGoodFit(task: Task, segment: number): { fit: Fitted; row: number } | null {
  const { window, refit, stride } = task;
  for (let earlier = segment - 1; earlier >= 0; earlier--) {
    const first = window + earlier * stride;
    const mayBePassed = stride > refit && earlier > 0 && earlier < segment - 1;
    if (mayBePassed && fitWindow(task, first) instanceof LogvolError) continue;
    for (let row = first + stride - refit; row >= first; row -= refit) {
      const fit = fitWindow(task, row);
      if (!(fit instanceof LogvolError)) return { fit, row };
    }
  }
  return null;
}
