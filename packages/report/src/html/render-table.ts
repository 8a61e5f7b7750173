import type { Make } from '../charts/element';
import type { TableBlock } from '../view/types';
import { isNumber, prose, signed } from './prose';

const FIGURE_SPACE = '\u2007';
const POINT_SPACE = '\u2008';
const MOST_NARROW_COLUMNS = 5;

const decimalsOf = (text: string): number | undefined => /\.(\d+)$/.exec(text)?.[1].length;

/** The cells of a column. Numbers stand to the right, padded by CSS so that their decimal points line up. */
function column(html: Make, heading: string, texts: readonly string[]): Element[] {
  const isNumeric = texts.some(isNumber);
  const kind = isNumeric ? 'lv-number' : undefined;
  const most = texts.reduce((longest, text) => Math.max(longest, decimalsOf(text) ?? 0), 0);
  const padding = (text: string): string | undefined => {
    if (!isNumeric || most === 0) return undefined;
    if (/^-?\d+$/.test(text)) return POINT_SPACE + FIGURE_SPACE.repeat(most);
    return FIGURE_SPACE.repeat(most - (decimalsOf(text) ?? most)) || undefined;
  };
  return [
    heading === '' ? html('td') : html('th', { scope: 'col', class: kind }, heading),
    ...texts.map((text) =>
      html('td', { class: kind, 'data-pad': padding(text) }, ...prose(html, signed(text))),
    ),
  ];
}

/** A table with its title and note. Where it is wider than the page it scrolls, also by keyboard. */
export function renderTable(html: Make, { title, headings, rows, note }: TableBlock): Element {
  const columns = headings.slice(1).map((heading, j) =>
    column(
      html,
      heading,
      rows.map((row) => row[j + 1] ?? ''),
    ),
  );
  const [head, ...body] = [headings, ...rows].map(([first = ''], i) =>
    html(
      'tr',
      {},
      first === '' ? html('td') : html('th', { scope: i === 0 ? 'col' : 'row' }, ...prose(html, first)),
      ...columns.map((cells) => cells[i]),
    ),
  );
  return html(
    'div',
    { class: headings.length > MOST_NARROW_COLUMNS ? 'lv-table lv-wide' : 'lv-table' },
    ...(title ? [html('p', { class: 'lv-title' }, title)] : []),
    html(
      'div',
      { class: 'lv-scroll', tabindex: 0, role: 'group', 'aria-label': title ?? 'Table' },
      html('table', {}, html('thead', {}, head), html('tbody', {}, ...body)),
    ),
    ...(note ? [html('p', { class: 'lv-note' }, ...prose(html, note))] : []),
  );
}
