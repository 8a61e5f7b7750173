import { parseHTML } from 'linkedom';
import { drawChart } from './chart';
import { HEADINGS, rowsOf } from './rows';
import type { Findings, Paper, Study, Table } from './study';
import { QUICK_NOTE, tally } from './verdict';

export interface Outcome {
  readonly paper: Paper;
  readonly study: Study;
  readonly findings: Findings;
}

const STYLE = `
  body { font: 15px/1.5 system-ui, sans-serif; color: #1c2330; max-width: 800px; margin: 2rem auto; padding: 0 1rem }
  h2 { margin-top: 3rem; border-bottom: 2px solid #1c2330 } h3 { margin-top: 2rem } h4 { margin-bottom: .3rem }
  figure { margin: 0 } summary { cursor: pointer; margin: .5rem 0 } details { overflow-x: auto }
  table { border-collapse: collapse; width: 100%; font-size: 13px; font-variant-numeric: tabular-nums }
  th, td { padding: .15rem .6rem; text-align: right; border-bottom: 1px solid #dde1e8 }
  tr > :first-child, tr > :last-child { text-align: left } .differs { background: #fdf0d5 } .unexplained { background: #fbd9d5 }`;

/** All the studies that ran, as one page that needs nothing else. Text goes in as nodes, and so stays text. */
export function renderPage(outcomes: readonly Outcome[], quick: boolean): string {
  const { document } = parseHTML(
    '<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">' +
      `<title>logvol beside its papers</title><style>${STYLE}</style></head><body></body></html>`,
  );
  function element(tag: string, ...children: (Node | string)[]): Element {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  }
  function tableOf(table: Table): Element {
    const { rows, causes } = rowsOf(table);
    const body = rows.map(({ cells, verdict }) => {
      const row = element('tr', ...cells.map((cell) => element('td', cell)));
      if (/^differs/i.test(verdict)) row.className = verdict === 'DIFFERS' ? 'unexplained' : 'differs';
      return row;
    });
    const details = element(
      'details',
      element('summary', element('b', table.title), ` (${tally(table.figures)})`),
      element('table', element('tr', ...HEADINGS.map((heading) => element('th', heading))), ...body),
      ...causes.map((cause) => element('p', cause)),
    );
    if (rows.length <= 40) details.setAttribute('open', '');
    return details;
  }

  const figures = outcomes.flatMap(({ findings }) => findings.tables.flatMap((table) => table.figures));
  document.body.append(
    element('h1', 'logvol beside its papers'),
    element('p', `${figures.length} figures (${tally(figures)}).${quick ? ` ${QUICK_NOTE}` : ''}`),
    element(
      'p',
      "A figure agrees when it lies within three standard errors of the difference, plus the paper's rounding.",
    ),
  );
  outcomes.forEach(({ paper, study, findings: { notes = [], charts = [], tables } }, i) => {
    if (paper !== outcomes[i - 1]?.paper) document.body.append(element('h2', paper.citation));
    document.body.append(
      element('h3', study.title),
      ...notes.map((note) => element('p', note)),
      ...charts.flatMap((chart) => [element('h4', chart.title), drawChart(chart, document)]),
      ...tables.map(tableOf),
    );
  });
  return document.toString();
}
