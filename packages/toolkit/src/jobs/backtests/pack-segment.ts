import type { BacktestSegment } from '@logvol/forecast/internal';
import type { ExactNumbers, PackedSegment } from '../types/segments';

const pack = (values: Float64Array): ExactNumbers =>
  Array.from(values, (value) =>
    Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : String(value),
  );

const unpack = (values: ExactNumbers): Float64Array => Float64Array.from(values, Number);

export function packSegment(segment: BacktestSegment): PackedSegment {
  return {
    ...segment,
    mean: pack(segment.mean),
    sigma: pack(segment.sigma),
    squares: pack(segment.squares),
    valueAtRisk: segment.valueAtRisk.map(pack),
    expectedShortfall: segment.expectedShortfall.map(pack),
    changes: segment.changes?.map(pack),
    failed: Array.from(segment.failed),
  };
}

export function unpackSegment(packed: PackedSegment): BacktestSegment {
  return {
    ...packed,
    mean: unpack(packed.mean),
    sigma: unpack(packed.sigma),
    squares: unpack(packed.squares),
    valueAtRisk: packed.valueAtRisk.map(unpack),
    expectedShortfall: packed.expectedShortfall.map(unpack),
    changes: packed.changes?.map(unpack),
    failed: Uint8Array.from(packed.failed),
  };
}
