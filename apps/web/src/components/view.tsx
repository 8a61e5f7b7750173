import type { Chart, View } from '@logvol/toolkit';
import { renderView } from '@logvol/toolkit/internal';
import { render, type ComponentChildren, type VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ChartFrame, type ChartMemory } from './chart';

interface Props {
  readonly view: View;
  /** Charts with one scope and id share their zoom, on any tab. */
  readonly scope?: string;
  readonly belowTitle?: ComponentChildren;
  readonly belowFigures?: ComponentChildren;
}

const memories = new Map<string, ChartMemory>();

/** A view as the report lays it out, with live charts. Each is drawn when it comes into sight. */
export function ViewPanel({ view, scope = '', belowTitle, belowFigures }: Props): VNode {
  const root = useRef<HTMLDivElement>(null);
  const [places] = useState(() => [document.createElement('div'), document.createElement('div')]);

  useLayoutEffect(() => {
    render(belowTitle, places[0]);
    render(belowFigures, places[1]);
  });
  useLayoutEffect(() => {
    const slots: { chart: Chart; slot: HTMLElement; memory: ChartMemory }[] = [];
    const slotFor = (chart: Chart): Element => {
      const key = `${scope} ${chart.id} ${chart.x.scale}`;
      const memory = memories.get(key) ?? {};
      memories.set(key, memory);
      const slot = Object.assign(document.createElement('div'), { className: 'chart-slot' });
      if (memory.height) slot.style.setProperty('--height', memory.height);
      slots.push({ chart, slot, memory });
      return slot;
    };
    const article = renderView(view, { document, chart: slotFor });
    article.firstElementChild?.after(places[0]);
    article.insertBefore(places[1], article.querySelector('.lv-section'));
    root.current?.replaceChildren(article);
    for (const { chart, slot, memory } of slots) render(<ChartFrame chart={chart} memory={memory} />, slot);
    return () => slots.forEach(({ slot }) => render(null, slot));
  }, [view]);

  return <div ref={root} />;
}
