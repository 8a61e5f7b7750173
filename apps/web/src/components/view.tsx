import type { Chart, View } from '@logvol/toolkit';
import { renderView } from '@logvol/toolkit/internal';
import { render, type VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ChartFrame, type ChartMemory } from './chart';

/** A view as the report lays it out, with live charts. Each is drawn when it comes into sight. */
export function ViewPanel({ view }: { view: View }): VNode {
  const root = useRef<HTMLDivElement>(null);
  const [memories] = useState(() => new Map<string, ChartMemory>());

  useLayoutEffect(() => {
    const slots: { chart: Chart; slot: HTMLElement; memory: ChartMemory }[] = [];
    const slotFor = (chart: Chart): Element => {
      const memory = memories.get(chart.id) ?? {};
      memories.set(chart.id, memory);
      const slot = Object.assign(document.createElement('div'), { className: 'chart-slot' });
      if (memory.height) slot.style.setProperty('--height', memory.height);
      slots.push({ chart, slot, memory });
      return slot;
    };
    root.current?.replaceChildren(renderView(view, { document, chart: slotFor }));
    for (const { chart, slot, memory } of slots) render(<ChartFrame chart={chart} memory={memory} />, slot);
    return () => slots.forEach(({ slot }) => render(null, slot));
  }, [view]);

  return <div ref={root} />;
}
