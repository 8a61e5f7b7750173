import { maker, type Make } from '../charts/element';
import type { Block, Chart, View } from '../view/types';
import { prose, signed } from './prose';
import { renderTable } from './render-table';

export interface RenderOptions {
  readonly document: Document;
  /** Supplies what stands between a chart's title and its caption. */
  readonly chart: (chart: Chart) => Element;
  /** The level of the title's heading; 2 by default. */
  readonly level?: 1 | 2;
}

function block(html: Make, item: Block, draw: RenderOptions['chart']): Element {
  switch (item.kind) {
    case 'chart':
      return html(
        'figure',
        { class: `lv-figure lv-${item.size}`, 'data-chart': item.id },
        html('p', { class: 'lv-title' }, item.title),
        draw(item),
        html('figcaption', { class: 'lv-note' }, ...prose(html, item.caption)),
      );
    case 'table':
      return renderTable(html, item);
    case 'text':
      return html('p', { class: 'lv-text' }, ...prose(html, item.text));
    case 'equation': {
      const terms = item.terms.flatMap((term) => [html('span', {}, term.replace(/^-/, '−')), ' ']);
      return html(
        'p',
        { class: 'lv-equation' },
        html('span', {}, `${item.left} = `),
        html('span', {}, ...terms),
      );
    }
    case 'facts':
      return html(
        'dl',
        { class: 'lv-facts' },
        ...item.facts.flatMap(([label, value]) => [
          html('dt', {}, label),
          html('dd', {}, ...prose(html, value)),
        ]),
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
  const warnings = view.warnings.map(({ message }) =>
    html('li', {}, html('strong', {}, 'Warning.'), ...prose(html, ` ${message}`)),
  );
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
    html('p', { class: 'lv-lead' }, ...prose(html, view.lead)),
    ...(figures.length > 0 ? [html('dl', { class: 'lv-figures' }, ...figures)] : []),
    ...(warnings.length > 0 ? [html('ul', { class: 'lv-warnings' }, ...warnings)] : []),
    ...sections,
  );
}
