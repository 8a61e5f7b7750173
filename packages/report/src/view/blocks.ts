import { LogvolError } from '@logvol/core';
import { inPlainWords, orRefusal } from '@logvol/core/internal/options';
import { finite } from '../summary/finite';
import type { Block, Chart, Layer, Section, TableBlock } from './types';
import type { Fact, TitledRows } from '../text/layout';

/** Those of the parts that apply, as one paragraph. */
export function sentences(...parts: readonly (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

export const textBlock = (text: string): Block => ({ kind: 'text', text });

export const factsBlock = (facts: readonly Fact[]): Block => ({
  kind: 'facts',
  facts: facts.map(([label, text]) => [label, text]),
});

/** The rows of a text table, whose first has the headings. A column that is empty throughout is left out. */
export function tableBlock(rows: readonly (readonly string[])[], title?: string, note?: string): TableBlock {
  const isUsed = rows[0].map((_, j) => j === 0 || rows.some((row) => row[j] !== ''));
  const [headings, ...body] = rows.map((row) => row.filter((_, j) => isUsed[j]));
  return { kind: 'table', ...(title && { title }), headings, rows: body, ...(note && { note }) };
}

export const titledBlock = ({ title, rows, note }: TitledRows): TableBlock => tableBlock(rows, title, note);

export function chart(fields: Omit<Chart, 'kind'>): Chart {
  return { kind: 'chart', ...fields };
}

/** A line across the chart at the height y. */
export function level(y: number, name = '', tone: Layer['tone'] = 'guide'): Layer {
  return { name, mark: 'level', tone, x: [null], y: [y] };
}

/** Numbers as JSON has them. */
export function cells(values: ArrayLike<number | null>): (number | null)[] {
  const list = new Array<number | null>(values.length);
  for (let t = 0; t < values.length; t++) list[t] = finite(values[t]);
  return list;
}

/** A section of the blocks that apply, or none if none does. */
export function section(title: string, blocks: readonly (Block | false | null)[]): Section[] {
  const shown = blocks.filter((block) => block !== false && block !== null);
  return shown.length === 0 ? [] : [{ title, blocks: shown }];
}

/** A chart that logvol cannot work out costs that chart, and says why. */
export function attempt(what: string, make: () => Block): Block {
  const block = orRefusal(make);
  return block instanceof LogvolError ? textBlock(`${what} cannot be shown. ${inPlainWords(block)}`) : block;
}
