import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { refusal } from '#testing';
import { cut, each, few, positions, pricesOf } from '../../risk/test/books';
import { formatCsv, formatRisk, readSaved, reportHtml, restore, restoreRisk, runJob } from '../src';
import { csvColumns } from '../src/internal';

const prices = pricesOf(300);
const throughJson = (value) => JSON.parse(JSON.stringify(value));
const fixture = (name) => readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8');

describe('the job risk', () => {
  it('takes auto, and goes through JSON to the next night', async () => {
    const book = { positions, prices: each(prices, (series) => cut(series, 0, -1)) };
    const first = await runJob({ command: 'risk', book, save: true, table: true, view: true, ...few });
    expect([first.model.id, first.method]).toEqual(['auto', 'filtered']);
    expect(throughJson(first)).toEqual(first);
    const job = { command: 'risk', book: { positions, prices }, saved: JSON.stringify(first.saved) };
    const next = await runJob(job);
    expect([next.change.before, next.simulations]).toEqual([first.horizons[1], 2000]);
    expect(formatRisk(next).replaceAll('\n', ' ')).toMatch(/has changed by [-+][\d,]+: 0 from positions/);
    await expect(runJob({ ...job, model: 'gjr' })).rejects.toMatchObject({ option: 'model' });
  });

  it('keeps names as text in the page, the CSV and the terminal', async () => {
    const [name, group] = ['=cmd|<script>alert(1)</script>\u001b[2J', '@<img src=x>'];
    const book = {
      positions: [{ name, value: 5e5, group }, positions[0]],
      prices: { ...prices, [name]: prices.B },
    };
    const result = await runJob({ command: 'risk', book, model: 'ewma', view: true, table: true });
    const page = await reportHtml(result.view);
    expect(page).toContain('&lt;script');
    expect(page).not.toMatch(/<script|<img/);
    expect([...formatCsv(csvColumns(result.table))].join('')).not.toMatch(/(^|,)"?[=@]/m);
    expect(formatRisk(result)).not.toContain('\u001b');
  });
});

describe('a saved portfolio', () => {
  it('of the first format opens, and gives the figures that it was saved with', async () => {
    const { state } = restoreRisk(fixture('risk-1'));
    const again = await runJob({ command: 'risk', book: state, saved: fixture('risk-1') });
    expect(again.change.fitted).toEqual([]);
    expect(again.horizons[1].expectedShortfall[0.025]).toBeCloseTo(
      state.horizons[1].expectedShortfall[0.025],
      6,
    );
  });

  it('is not taken for a fit, nor a fit for one, and shows damage', () => {
    for (const open of [readSaved, restore])
      expect(refusal(() => open(fixture('risk-1')))).toMatch(/saved portfolio.*restoreRisk/);
    expect(refusal(() => restoreRisk(fixture('format-1/garch')))).toMatch(/not of a portfolio/);
    expect(refusal(() => restoreRisk(fixture('risk-1').replace('1000', '1001')))).toMatch(/^unreadable-file/);
  });
});
