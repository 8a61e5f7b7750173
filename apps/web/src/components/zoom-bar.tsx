import type { Chart } from '@logvol/toolkit';
import type { VNode } from 'preact';
import { describeRange, moved, type Extent, type Range } from '../zoom';

const STEPS = [
  { label: 'Earlier', sign: '‹', key: 'ArrowLeft', factor: 1, shift: -0.5 },
  { label: 'Later', sign: '›', key: 'ArrowRight', factor: 1, shift: 0.5 },
  { label: 'Zoom out', sign: '−', key: '-', factor: 2, shift: 0 },
  { label: 'Zoom in', sign: '+', key: '+', factor: 0.5, shift: 0 },
  { label: 'Reset zoom', sign: 'Reset', key: '0', factor: Infinity, shift: 0 },
];

interface Props {
  readonly chart: Chart;
  readonly extent: Extent;
  readonly range: Range | undefined;
  readonly onRange: (range: Range | undefined) => void;
}

/** Zoom without a pointer. A button with nothing to do stays focusable, so that the keyboard keeps its place. */
export function ZoomBar({ chart, extent, range, onRange }: Props): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS.find(({ key }) => key === event.key);
    if (!step || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    onRange(moved(range, step.factor, step.shift, extent));
  };
  return (
    <div class="zoom" role="group" aria-label={`Zoom: ${chart.title}`} onKeyDown={onKeyDown}>
      <span aria-live="polite">{range ? describeRange(range, chart.x.scale) : 'Drag across to zoom'}</span>
      {STEPS.map(({ label, sign, key, factor, shift }) => (
        <button
          type="button"
          aria-label={label}
          title={`${label} (${key.replace('Arrow', '')})`}
          aria-disabled={range === undefined && factor >= 1}
          onClick={() => onRange(moved(range, factor, shift, extent))}
        >
          {sign}
        </button>
      ))}
    </div>
  );
}
