import type { Chart } from '@logvol/toolkit';
import { loadCharts } from '@logvol/toolkit/internal';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { adoptStyles } from '../adopt-styles';
import { extentOf, rangeAround, within, type Range } from '../zoom';
import { brush } from './brush';
import { ZoomBar } from './zoom-bar';

let charts: Awaited<ReturnType<typeof loadCharts>> | undefined;

/** Plot loads while the worker makes the first fit. */
const loading = loadCharts().then((loaded) => void (charts = loaded));

/** What a chart keeps from one result to the next: its zoom, and its height, so that the page does not jump. */
export interface ChartMemory {
  zoom?: Range;
  height?: string;
}

/** A chart of which fewer pixels are in view can wait a frame, so that it does not hold up the result. */
const SLIVER = 120;

function isOnScreen(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return top < innerHeight - SLIVER && bottom > SLIVER;
}

/** Keeps a chart drawn at the frame's width, from when it comes into view. Answers with the way to stop. */
function keepDrawn(
  frame: HTMLElement,
  chart: Chart,
  range: Range | undefined,
  memory: ChartMemory,
): () => void {
  let drawnWidth = 0;
  let isStopped = false;
  const draw = (): void => {
    const width = frame.clientWidth;
    if (isStopped || width === 0 || width === drawnWidth) return;
    if (!charts) {
      const fail = (): void => frame.replaceChildren('The charts could not be loaded. Reload the page.');
      return void loading.then(draw, fail);
    }
    drawnWidth = width;
    const plot = charts.drawChart(chart, { document, width, interactive: true, range });
    for (const style of plot.querySelectorAll('style')) {
      adoptStyles(style.textContent);
      style.remove();
    }
    frame.replaceChildren(plot);
    frame.style.minHeight = '0';
  };
  const resized = new ResizeObserver(([{ contentRect }]) => {
    memory.height = `${contentRect.height}px`;
    requestAnimationFrame(draw);
  });
  const neared = new IntersectionObserver(
    (entries) => entries.some(({ isIntersecting }) => isIntersecting) && resized.observe(frame),
    { rootMargin: '200px' },
  );
  neared.observe(frame);
  addEventListener('beforeprint', draw);
  if (isOnScreen(frame)) draw();
  return () => {
    isStopped = true;
    resized.disconnect();
    neared.disconnect();
    removeEventListener('beforeprint', draw);
  };
}

/** One chart, with read-outs, and with zoom if its axis is of dates or rows. */
export function ChartFrame({ chart, memory }: { chart: Chart; memory: ChartMemory }): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const extent = useMemo(() => extentOf(chart), [chart]);
  const [range, showRange] = useState(extent && within(memory.zoom, extent));
  const [spoken, setSpoken] = useState('');
  const setRange = (next: Range | undefined): void => showRange((memory.zoom = next));

  useLayoutEffect(() => {
    return frame.current ? keepDrawn(frame.current, chart, range, memory) : undefined;
  }, [chart, range]);

  const onPress = (event: PointerEvent): void => {
    if (!extent || !frame.current) return;
    brush(event, frame.current, (a, b) => setRange(rangeAround((a + b) / 2, Math.abs(b - a), extent)));
  };
  return (
    <>
      {extent && <ZoomBar chart={chart} extent={extent} range={range} onRange={setRange} />}
      <div
        ref={frame}
        class={extent ? 'plot-frame zooms' : 'plot-frame'}
        onPointerDownCapture={onPress}
        onDblClick={() => setRange(undefined)}
        onKeyDown={() =>
          setSpoken(frame.current?.querySelector('.lv-read-out')?.getAttribute('data-text') ?? '')
        }
      />
      <p class="unseen" aria-live="polite">
        {spoken}
      </p>
    </>
  );
}
