import { fontFamily, palette } from '../charts/palette';

function theme(scheme: 'light' | 'dark'): string {
  const variables = Object.entries(palette).map(
    ([name, pair]) => `--lv-${name}: ${pair[scheme === 'light' ? 0 : 1]};`,
  );
  return `color-scheme: ${scheme}; ${variables.join(' ')}`;
}

/** The CSS of a view. It follows the reader's light or dark setting unless the root has a `data-theme`, and prints light. */
export const viewStyles: string = `
:root { ${theme('light')} }
@media screen { :root[data-theme=dark] { ${theme('dark')} } }
@media screen and (prefers-color-scheme: dark) { :root:not([data-theme=light]) { ${theme('dark')} } }
.lv-view { container: lv-view / inline-size; color: var(--lv-text); font: 0.9375rem/1.5 ${fontFamily}; overflow-wrap: break-word; }
.lv-view :where(h1, h2, h3, p, dl, dd, ul, figure) { margin: 0; }
.lv-name, .lv-lead, .lv-heading, .lv-equation { font-family: Charter, 'Bitstream Charter', 'Sitka Text', Cambria, Georgia, serif; }
.lv-view .lv-name { font-size: clamp(1.35rem, 4cqi, 1.8rem); font-weight: 600; line-height: 1.2; letter-spacing: -0.01em; }
.lv-view .lv-lead { max-width: 46em; margin-top: 0.75rem; font-size: clamp(1rem, 2.6cqi, 1.125rem); }
.lv-view .lv-figures { display: grid; grid-template-columns: 1fr 1fr; gap: 1rem; margin-top: 1.5rem; }
.lv-figures > div { min-width: 0; padding-left: 0.75rem; border-left: 2px solid var(--lv-rule); }
.lv-figures dt, .lv-note { color: var(--lv-muted); font-size: 0.8125rem; line-height: 1.45; }
.lv-value { font-size: 1.5rem; font-weight: 600; line-height: 2rem; font-variant-numeric: tabular-nums; }
.lv-value.lv-long { padding: 0.3rem 0; font-size: 1rem; line-height: 1.4rem; }
.lv-view .lv-warnings { display: grid; gap: 0.5rem; margin-top: 1.5rem; padding: 0.75rem 1rem; border-left: 3px solid var(--lv-series-1); background: var(--lv-warn-bg); font-size: 0.875rem; list-style: none; overflow-wrap: anywhere; }
.lv-section { margin-top: 2.5rem; }
.lv-view .lv-heading { padding-bottom: 0.35rem; border-bottom: 1px solid var(--lv-rule); font-size: 1.1875rem; font-weight: 600; line-height: 1.3; break-after: avoid; }
.lv-blocks { orphans: 1; widows: 1; }
.lv-blocks > * { box-sizing: border-box; width: 100%; orphans: 2; widows: 2; }
.lv-view .lv-blocks > * { margin-top: 1.5rem; }
.lv-view .lv-blocks > :first-child { margin-top: 1rem; }
.lv-figure, .lv-equation, .lv-figures, .lv-table tr, .lv-facts { break-inside: avoid; }
.lv-view .lv-title { margin-bottom: 0.4rem; font-size: 0.875rem; font-weight: 600; break-after: avoid; }
.lv-view .lv-figure > .lv-note, .lv-view .lv-table > .lv-note { max-width: 56em; margin-top: 0.5rem; }
.lv-whole { white-space: nowrap; }
.lv-view .lv-text + .lv-text { margin-top: 0.6rem; }
.lv-text { max-width: 48em; }
.lv-chart { display: block; max-width: 100%; height: auto; overflow: visible; font-variant-numeric: tabular-nums; }
.lv-equation { display: flex; gap: 0.35em; padding: 0.75rem 1rem; background: var(--lv-surface); font-size: 1rem; line-height: 1.7; }
.lv-view .lv-equation + .lv-equation { margin-top: 0; padding-top: 0; }
.lv-equation > :first-child { flex: none; max-width: 40%; }
.lv-equation > :last-child { min-width: 0; }
.lv-equation span span { display: inline-block; max-width: 100%; }
.lv-scroll { overflow-x: auto; }
@media screen {
  .lv-scroll { background: linear-gradient(to left, var(--lv-bg) 50%, transparent) right / 2rem 100% no-repeat local, linear-gradient(to left, var(--lv-rule), transparent) right / 0.9rem 100% no-repeat; }
}
.lv-scroll:focus-visible { outline: 2px solid var(--lv-accent); outline-offset: 2px; }
.lv-table table { min-width: min(100%, 36rem); border-block: 1px solid var(--lv-muted); border-collapse: collapse; font-size: 0.875rem; font-variant-numeric: tabular-nums; }
.lv-wide table { width: 100%; }
.lv-table :is(th, td) { padding: 0.22rem 0 0.22rem 1.5rem; font-weight: 400; text-align: left; vertical-align: baseline; }
.lv-table tr > :first-child { padding-left: 0; }
.lv-table thead :is(th, td) { border-bottom: 1px solid var(--lv-muted); color: var(--lv-muted); font-size: 0.8125rem; vertical-align: bottom; }
.lv-table tbody tr + tr { border-top: 1px solid var(--lv-rule); }
.lv-table .lv-number { text-align: right; }
.lv-table td.lv-number { white-space: nowrap; }
.lv-number::after { content: attr(data-pad); }
.lv-facts { display: grid; grid-template-columns: fit-content(35%) minmax(0, 1fr); gap: 0.3rem 1.5rem; font-size: 0.875rem; }
.lv-facts dt { color: var(--lv-muted); }
@container lv-view (width < 30rem) {
  .lv-table :is(th, td) { padding-left: 0.7rem; font-size: 0.8125rem; }
  .lv-wide :is(th, td) { white-space: nowrap; }
  .lv-facts { display: block; }
  .lv-view .lv-facts dd + dt { margin-top: 0.5rem; }
  .lv-facts dt { font-size: 0.8125rem; }
  .lv-equation { padding-inline: 0.75rem; font-size: 0.9375rem; }
}
@container lv-view (width >= 40rem) {
  .lv-view .lv-figures { grid-template-columns: repeat(4, 1fr); }
  .lv-blocks { margin-right: -2rem; }
  .lv-blocks > * { width: calc(100% - 2rem); }
  .lv-view .lv-blocks > .lv-half { display: inline-block; width: calc(50% - 2.01rem); margin: 1.25rem 2rem 0 0; vertical-align: top; }
  .lv-view .lv-blocks > .lv-half:not(.lv-half + *, :has(+ .lv-half)) { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); column-gap: 2rem; width: calc(100% - 2rem); }
  .lv-half > .lv-title { grid-column: 1 / -1; }
  .lv-half > .lv-note { align-self: center; }
}
`;
