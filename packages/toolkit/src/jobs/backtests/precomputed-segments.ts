import type { BacktestSegment, SegmentPlace } from '@logvol/forecast/internal';
import { unpackSegment } from './pack-segment';
import type { PortfolioSegmentsJob, SegmentsJob } from '../types/segments';
import type { RunJobOptions } from '../types/run';

type Work<Job> = Omit<Job, 'command' | 'window' | 'refit' | 'from' | 'to'>;

/** The `precomputed` of `runJob` as that of `backtest` and `compare`. */
export function precomputedSegments(
  work: Work<SegmentsJob> | Work<PortfolioSegmentsJob>,
  { precomputed }: RunJobOptions,
): ((place: SegmentPlace, model?: number) => BacktestSegment | undefined) | undefined {
  if (precomputed === undefined) return undefined;
  return ({ segment, segments, window, refit }, model = 0) => {
    const packed = precomputed({
      index: model * segments + segment,
      count: work.field.length * segments,
      job: (from, to) =>
        'portfolio' in work
          ? { command: 'portfolio-segments', ...work, window, refit, from, to }
          : { command: 'backtest-segments', ...work, window, refit, from, to },
    });
    return packed && unpackSegment(packed);
  };
}
