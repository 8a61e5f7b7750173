import { maker, type Make } from '../charts/element';
import type { Block, Chart, TableBlock, View } from '../view/types';

export interface RenderOptions {
  readonly document: Document;
  /** Supplies what stands between a chart's title and its caption. */
  readonly chart: (chart: Chart) => Element;
  /** The level of the title's heading; 2 by default. */
  readonly level?: 1 | 2;
}

const number = /^([<>(]?[-−+]?\d[\d.,]*(e[-+]?\d+)?\s?[%)×]?)$/;

/** A number with a true minus sign. Any other text is left alone. */
const signed = (text: string): string => (number.test(text) ? text.replaceAll('-', '−') : text);

function table(html: Make, { title, headings, rows, note }: TableBlock): Element {
  const holdsNumbers = (j: number): boolean => j > 0 && rows.some((row) => number.test(row[j] ?? ''));
  const classes = headings.map((_, j) => (holdsNumbers(j) ? 'lv-number' : undefined));
  const head = headings.map((text, j) =>
    text === '' ? html('td') : html('th', { scope: 'col', class: classes[j] }, text),
  );
  const body = rows.map(([first = '', ...cells]) =>
    html(
      'tr',
      {},
      first === '' ? html('td') : html('th', { scope: 'row' }, first),
      ...cells.map((text, j) => html('td', { class: classes[j + 1] }, signed(text))),
    ),
  );
  return html(
    'div',
    { class: headings.length > 5 ? 'lv-table lv-wide' : 'lv-table' },
    ...(title ? [html('p', { class: 'lv-title' }, title)] : []),
    html(
      'div',
      { class: 'lv-scroll', tabindex: 0, role: 'group', 'aria-label': title ?? 'Table' },
      html('table', {}, html('thead', {}, html('tr', {}, ...head)), html('tbody', {}, ...body)),
    ),
    ...(note ? [html('p', { class: 'lv-note' }, note)] : []),
  );
}

function block(html: Make, item: Block, draw: RenderOptions['chart']): Element {
  switch (item.kind) {
    case 'chart':
      return html(
        'figure',
        { class: `lv-figure lv-${item.size}`, 'data-chart': item.id },
        html('p', { class: 'lv-title' }, item.title),
        draw(item),
        html('figcaption', { class: 'lv-note' }, item.caption),
      );
    case 'table':
      return table(html, item);
    case 'text':
      return html('p', { class: 'lv-text' }, item.text);
    case 'equation': {
      const terms = item.terms.flatMap((term) => [html('span', {}, term.replace(/^-/, '−')), ' ']);
      return html('p', { class: 'lv-equation' }, html('span', {}, `${item.left} = `), html('span', {}, ...terms));
    }
    case 'facts':
      return html(
        'dl',
        { class: 'lv-facts' },
        ...item.facts.flatMap(([label, value]) => [html('dt', {}, label), html('dd', {}, value)]),
      );
  }
}

/** A view as DOM, to be styled by `viewStyles`. Its strings become text, never markup. It does not load Plot. */
export function renderView(view: View, { document, chart, level = 2 }: RenderOptions): Element {
  const html = maker(document);
  const figures = view.figures.map(({ label, value, note }) =>
    html(
      'div',
      {},
      html('dt', {}, label),
      html('dd', { class: value.length > 12 ? 'lv-value lv-long' : 'lv-value' }, signed(value)),
      ...(note ? [html('dd', { class: 'lv-note' }, note)] : []),
    ),
  );
  const warnings = view.warnings.map(({ message }) => html('li', {}, html('strong', {}, 'Warning.'), ` ${message}`));
  const sections = view.sections.map(({ title, blocks }) =>
    html(
      'section',
      { class: 'lv-section' },
      html(`h${level + 1}`, { class: 'lv-heading' }, title),
      html('div', { class: 'lv-blocks' }, ...blocks.map((item) => block(html, item, chart))),
    ),
  );
  return html(
    'article',
    { class: 'lv-view' },
    html(`h${level}`, { class: 'lv-name' }, view.title),
    html('p', { class: 'lv-lead' }, view.lead),
    ...(figures.length > 0 ? [html('dl', { class: 'lv-figures' }, ...figures)] : []),
    ...(warnings.length > 0 ? [html('ul', { class: 'lv-warnings' }, ...warnings)] : []),
    ...sections,
  );
}
