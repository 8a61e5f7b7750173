import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { normalQuantile } from '@logvol/distributions';
import { LogvolError } from '@logvol/toolkit';
import { meanOf, shareOf, spreadOf } from '../src/frame/figures';
import { renderPage } from '../src/frame/page';
import { replicate } from '../src/frame/replicate';
import { formatFindings } from '../src/frame/text';
import { runTrials } from '../src/frame/trials';
import { fails, verdictOf } from '../src/frame/verdict';
import { papers } from '../src/papers';

describe('a verdict', () => {
  it.each([
    [{ paper: '0.10', ours: 0.105 }, 'agrees'],
    [{ paper: '0.10', ours: 0.1051 }, 'DIFFERS'],
    [{ paper: '0.100', ours: 0.101 }, 'DIFFERS'],
    [{ paper: '-12', ours: -12.5 }, 'agrees'],
    [{ paper: '1.2e-4', ours: 1.24e-4 }, 'agrees'],
    [{ paper: '1.2e-4', ours: 1.26e-4 }, 'DIFFERS'],
    [{ paper: '1.0', ours: 0.65, standardError: 0.1 }, 'agrees'],
    [{ paper: '1.0', ours: 0.649, standardError: 0.1 }, 'DIFFERS'],
    [{ paper: '1.0', ours: 9, standardError: Infinity }, 'DIFFERS'],
    [{ paper: '0', ours: null }, 'DIFFERS'],
    [{ paper: '0', ours: NaN }, 'DIFFERS'],
    [{ paper: '1', ours: 1, cause: 'A misprint.' }, 'agrees'],
    [{ paper: '1', ours: 2, cause: 'A misprint.' }, 'differs, explained'],
    [{ paper: '1', ours: 2, cause: 'Not found, after two checks.' }, 'differs, cause not found'],
    [{ paper: '1', ours: 1, otherData: true }, 'other data'],
    [{ paper: null, ours: 1 }, 'ours only'],
  ])('on %o is %s', (figure, verdict) => {
    expect(verdictOf({ label: '', ...figure })).toBe(verdict);
  });

  it('fails a quick run only on an exact figure', () => {
    const exact = { label: '', paper: '1', ours: 2 };
    const drawn = { ...exact, standardError: 0.1 };
    expect([fails(exact, false), fails(drawn, false), fails(exact, true)]).toEqual([true, true, true]);
    expect(fails(drawn, true)).toBe(false);
  });
});

describe('the standard error of a gap', () => {
  const runs = 20_000;
  const values = Array.from({ length: runs }, (_, i) => 5 + 2 * normalQuantile((i + 0.5) / runs));
  const near = (ours, standardError) => ({
    ours: expect.closeTo(ours, 3),
    standardError: expect.closeTo(standardError, 3),
  });

  it('is σ √(1/n + 1/m) for a mean', () => {
    expect(meanOf(values, 100)).toEqual(near(5, 2 * Math.sqrt(1 / runs + 1 / 100)));
    expect(meanOf(values, Infinity)).toEqual(near(5, 2 / Math.sqrt(runs)));
  });

  it('is σ √(1/2n + 1/2m) for a normal spread, and 0 for none', () => {
    expect(spreadOf(values, 100)).toEqual(near(2, 2 * Math.sqrt(0.5 / runs + 0.5 / 100)));
    expect(spreadOf([1, 1, 1], 100)).toEqual({ ours: 0, standardError: 0 });
  });

  it('is √(p (1 − p) (1/n + 1/m)) for a share, with the pooled p', () => {
    expect(shareOf([1, 1, 1, 1], 6, 0.5)).toEqual(near(1, Math.sqrt(0.7 * 0.3 * (1 / 4 + 1 / 6))));
    expect(shareOf([0, 0, 0, 0], Infinity, 0.05)).toEqual(near(0, Math.sqrt((0.05 * 0.95) / 4)));
  });
});

describe('replications', () => {
  const run = (trial, designs, count) =>
    replicate('test', designs, count, { run: async (share) => runTrials({ trial }, share), onProgress() {} });
  const raise = (error) => {
    throw error;
  };

  it('never share a seed', async () => {
    const runs = await run((_, seed) => [seed], ['a', 'b'], 25);
    expect(new Set(runs.flatMap(({ columns }) => columns[0])).size).toBe(50);
  });

  it('count a null, a NaN and a refusal as failures', async () => {
    const answers = [
      () => null,
      () => [1, NaN],
      () => raise(new LogvolError('no-solution', '')),
      () => [1, 2],
    ];
    expect(await run((_, seed) => answers[seed - 1](), ['a'], 4)).toEqual([
      { columns: [[1], [2]], failed: 3 },
    ]);
  });

  it('stop at a fault in the study, and when all fail', async () => {
    await expect(run(() => raise(new LogvolError('invalid-option', 'No such.')), ['a'], 1)).rejects.toThrow(
      'No such.',
    );
    await expect(run(() => null, ['a'], 3)).rejects.toThrow('Every replication');
  });
});

it('gives each study an id of its own, after its paper', () => {
  const ids = papers.flatMap((paper) => paper.studies.map(({ id }) => id));
  expect(new Set(ids).size).toBe(ids.length);
  for (const paper of papers)
    for (const { id } of paper.studies) expect(id).toMatch(new RegExp(`^${paper.id}-`));
});

describe('text that looks like markup', () => {
  const findingsOf = (text) => ({
    notes: [text],
    tables: [{ title: text, figures: [{ label: text, paper: '1', ours: 2, cause: text }] }],
    charts: [{ title: text, x: text, y: text, series: [{ name: text, x: [1, 2], y: [3, 4] }] }],
  });

  it('stays text in every place of the page', () => {
    const text = '"></svg></style><i id="added">&lt;</i>';
    const outcome = { paper: { citation: text }, study: { title: text }, findings: findingsOf(text) };
    const { document } = parseHTML(renderPage([outcome], false));
    expect(document.querySelector('i')).toBeNull();
    expect(document.body.textContent.split(text).length - 1).toBe(10);
  });

  it('does not steer the terminal', () => {
    const output = formatFindings({ id: 'a', title: 'b' }, findingsOf('\x1b[31mred'));
    expect(output).toContain('red');
    expect(output).not.toContain('\x1b');
  });
});
