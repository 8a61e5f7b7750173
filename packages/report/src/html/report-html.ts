import type { Process } from '@logvol/core';
import { check, readOptions, type ChecksOf } from '@logvol/core/internal/options';
import type { MultivariateFit } from '@logvol/multivariate';
import type { MultivariateSelection, Selection } from '@logvol/selection';
import { documentCheck, requireKind } from '../arguments';
import { maker } from '../charts/element';
import { loadCharts } from '../charts/load-charts';
import { legible } from '../charts/text';
import type { Chart, View } from '../view/types';
import { loadDocument } from './load-document';
import { escapeText, markup } from './markup';
import { renderView } from './render-view';
import { viewStyles } from './view-styles';

export interface ReportOptions {
  /** The command or code that made the report, shown at its end. */
  readonly command?: string;
  /** The page's own by default; outside a browser, an empty one. */
  readonly document?: Document;
}

/** With no script to redraw it, a chart is drawn at several widths, and CSS shows the one that suits its room. */
const widths = {
  full: { narrow: 350, medium: 660, broad: 920 },
  half: { narrow: 340, medium: 444 },
} as const;

const pageStyles = `
body { max-width: 920px; margin: 0 auto; padding: clamp(1.5rem, 6vw, 3.5rem) 1rem 3rem; background: var(--lv-bg); -webkit-text-size-adjust: 100%; }
.lv-sizes { container: lv-sizes / inline-size; }
.lv-sizes .lv-chart { width: 100%; }
.lv-half .lv-chart { max-width: 520px; }
.lv-medium, .lv-broad { display: none; }
@container lv-sizes (width >= 400px) { .lv-half .lv-narrow { display: none; } .lv-half .lv-medium { display: block; } }
@container lv-sizes (width >= 530px) { .lv-full .lv-narrow { display: none; } .lv-full .lv-medium { display: block; } }
@container lv-sizes (width >= 800px) { .lv-full .lv-medium { display: none; } .lv-full .lv-broad { display: block; } }
.lv-command { margin-top: 1.5rem; break-inside: avoid; }
.lv-command pre { margin: 0.4rem 0 0; padding: 0.75rem 1rem; background: var(--lv-surface); white-space: pre-wrap; overflow-wrap: anywhere; }
.lv-command code { font: 0.8125rem/1.5 ui-monospace, Menlo, Consolas, monospace; }
.lv-command span { display: inline-block; }
@page { margin: 16mm; }
@media print {
  :root { print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  body { padding: 0; zoom: 0.8; }
  .lv-scroll { overflow: visible; }
  .lv-table { break-inside: avoid; }
}
`;

const checks = {
  command: check.orNull(check.string),
  document: documentCheck,
} satisfies ChecksOf<ReportOptions>;

/**
 * A view as one HTML file, which holds no script and asks for nothing from outside. A fit, a selection or a process
 * stands for its view.
 */
export async function reportHtml(
  shown: View | Process | MultivariateFit | Selection | MultivariateSelection,
  given: ReportOptions = {},
): Promise<string> {
  requireKind('reportHtml', shown, 'view', 'process', 'selection');
  const options = readOptions('reportHtml', given, checks) as ReportOptions;
  // A page that only saves views has no need of the code that makes them.
  const view = 'sections' in shown ? shown : (await import('../view/view-of-result')).viewOfResult(shown);
  const [{ drawChart }, document] = await Promise.all([loadCharts(), loadDocument(options.document)]);
  const html = maker(document);
  const chart = (item: Chart): Element => {
    const drawings = Object.entries(widths[item.size]).map(([name, width]) =>
      html('div', { class: `lv-${name}` }, drawChart(item, { document, width })),
    );
    return html('div', { class: 'lv-sizes' }, ...drawings);
  };
  const article = renderView(view, { document, chart, level: 1 });
  if (options.command) {
    const words = options.command
      .split(/( +|\n)/)
      .map((part, i) => (i % 2 === 0 ? html('span', {}, part) : document.createTextNode(part)));
    const code = html('pre', {}, html('code', {}, ...words));
    article.appendChild(
      html('div', { class: 'lv-command' }, html('p', { class: 'lv-note' }, 'Made with logvol, by'), code),
    );
  }
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${escapeText(legible(view.title))}</title>
<style>${viewStyles}${pageStyles}</style>
</head>
<body>
<main>${markup(article)}</main>
</body>
</html>
`;
}
