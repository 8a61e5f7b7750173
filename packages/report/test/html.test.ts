import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { SaxesParser } from 'saxes';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { chartSvg, reportHtml, type Chart, type Layer, type View } from '../src';
import { loadCharts } from '../src/internal';
import { readingAt } from '../src/charts/reading';
import { textWidth } from '../src/charts/text';

const DAY = 86_400_000;
const start = Date.UTC(2020, 0, 1);
const { drawChart } = await loadCharts();
const { document } = parseHTML('<html></html>');

const layerOf = (layer: Partial<Layer>): Layer => ({
  name: 'a',
  mark: 'line',
  tone: 'model',
  x: [],
  y: [],
  ...layer,
});
const chartOf = (layers: Partial<Layer>[], rest: Partial<Chart> = {}): Chart => ({
  kind: 'chart',
  id: 'test',
  title: 'Title',
  caption: 'Caption',
  size: 'full',
  x: { label: 'date', scale: 'date' },
  y: { label: 'y' },
  layers: layers.map(layerOf),
  ...rest,
});
const daily = (y: (number | null)[]) => ({ x: y.map((_, t) => start + t * DAY), y });
const viewOf = (blocks, text = 'Text'): View => ({
  title: text,
  lead: text,
  figures: [{ label: text, value: text, note: text }],
  warnings: [{ code: 'outlier', message: text }],
  sections: [{ title: text, blocks }],
});
const namedChart = (name: string): Chart =>
  chartOf(
    [
      { name, mark: 'bars', x: [name], y: [1] },
      { name: 'b', mark: 'level', x: [null], y: [2] },
    ],
    { id: name, title: name, caption: name, x: { label: name, scale: 'category' }, y: { label: name } },
  );
const textsOf = (element: Element): string[] =>
  [...element.querySelectorAll('text')].map((t) => t.textContent);

/** The tags and texts of an XML file. It throws unless the file is well formed. */
function parseXml(xml: string) {
  const [tags, texts] = [[], []];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', (tag) => tags.push(tag));
  parser.on('text', (text) => texts.push(text));
  parser.write(xml).close();
  return { tags, texts };
}

afterEach(() => vi.unstubAllEnvs());

describe('drawChart', () => {
  it.each(['America/Los_Angeles', 'Pacific/Kiritimati'])('shows the calendar day in %s', (zone) => {
    vi.stubEnv('TZ', zone);
    const drawing = drawChart(chartOf([daily([1, 2, 3])]), { document, width: 800 });
    expect(textsOf(drawing).filter((text) => text.includes('20'))).toEqual([
      '1 Jan 2020',
      '2 Jan 2020',
      '3 Jan 2020',
    ]);
  });

  it('keeps the labels of dates apart and inside the drawing', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 17 }),
        fc.nat(400),
        fc.integer({ min: 280, max: 1200 }),
        (power, days, width) => {
          const x = [start + days * DAY, start + (days + 2 ** power) * DAY];
          const drawing = drawChart(chartOf([{ x, y: [0, 1] }]), { document, width });
          const labels = [...drawing.querySelectorAll('text')].filter((text) =>
            /\d{4}$/.test(text.textContent),
          );
          const edges = labels.flatMap((label) => {
            const middle = parseFloat(label.getAttribute('transform').slice('translate('.length));
            return [-0.5, 0.5].map((side) => middle + side * textWidth(label.textContent));
          });
          expect(labels.length).toBeGreaterThan(0);
          expect([-1, ...edges, width + 1]).toEqual([-1, ...edges, width + 1].sort((a, b) => a - b));
        },
      ),
      { seed: 1 },
    );
  });

  it('rescales y to a range, whose ends are those of x', () => {
    const chart = chartOf([{ mark: 'dots', ...daily([100, 1, 2, 3, 100]) }]);
    const drawing = drawChart(chart, { document, width: 600, range: [start + DAY, start + 3 * DAY] });
    expect(drawing.scale('y').domain).toEqual([1, 3]);
    expect(drawing.scale('x').domain.map(Number)).toEqual([start + DAY, start + 3 * DAY]);
  });

  it('breaks a line at a gap, and marks a point that stands alone', () => {
    const drawing = drawChart(chartOf([daily([1, 2, null, 3, null, 4, 5])]), { document, width: 600 });
    expect(drawing.querySelector('path[d*=L]:not([transform])').getAttribute('d').match(/M/g)).toHaveLength(
      3,
    );
    expect(drawing.querySelectorAll('circle')).toHaveLength(1);
  });

  it('draws no data, one point and a constant without NaN', () => {
    for (const y of [[], [null], [0], [2, 2]]) {
      for (const mark of ['line', 'band', 'dots', 'bars', 'whiskers', 'rug', 'level'] as const) {
        const drawing = drawChart(chartOf([{ mark, ...daily(y) }]), { document, width: 400 });
        expect(drawing.outerHTML).not.toMatch(/NaN|undefined|Infinity/);
      }
    }
  });

  it('gives cells a key whose ends are the shades of the least and the greatest', () => {
    const axis = { label: '', scale: 'category' } as const;
    const cells = { mark: 'cells', x: ['a', 'b', 'c'], y: ['r', 'r', 'r'], y2: [-0.2, 0.1, 0.8] } as const;
    const drawing = drawChart(chartOf([cells], { x: axis, y: axis }), { document, width: 400 });
    const shades = [...drawing.querySelectorAll('rect')].map((rect) => [
      rect.getAttribute('fill'),
      Number(rect.getAttribute('fill-opacity')),
    ]);
    expect(textsOf(drawing.querySelector('.lv-legend'))).toEqual(['−0.20', '0.30', '0.80']);
    expect([shades[3], shades[5]]).toEqual([shades[0], shades[2]]);
    expect(shades[0][0]).not.toBe(shades[2][0]);
  });

  it('refuses a width or a range that is none', () => {
    const chart = chartOf([daily([1, 2])]);
    expect(() => drawChart(chart, { document, width: NaN })).toThrow(/width is NaN/);
    expect(() => drawChart(chart, { document, width: 500, range: [2, 1] })).toThrow(/lower first/);
  });
});

describe('a read-out', () => {
  it('gives each layer at the nearest date', () => {
    const chart = chartOf([
      { name: 'band', mark: 'band', ...daily([-1, -2, -3]), y2: [1, 2, 3] },
      { name: 'return', ...daily([0.5, 0.123456, 0.7]) },
      { name: 'absent', ...daily([1, null, 1]) },
    ]);
    const reading = readingAt(chart, { x: (x) => (x - start) / DAY, y: Number }, 1.3, 0);
    expect(reading.heading).toBe('2 Jan 2020');
    expect(reading.entries.map(({ text }) => text)).toEqual(['band: −2 to 2', 'return: 0.1235']);
  });
});

describe('chartSvg', () => {
  it('stands alone, with its namespace, title, legend and plain colours', async () => {
    const svg = await chartSvg(namedChart('R&D <b>'), { width: 500 });
    const { tags, texts } = parseXml(svg);
    expect(tags.every(({ uri }) => uri === 'http://www.w3.org/2000/svg')).toBe(true);
    expect([tags[0].attributes.width.value, tags[1].name, texts[0]]).toEqual(['500', 'title', 'R&D <b>']);
    expect(texts).toContain('b');
    expect(svg).not.toContain('var(');
  });

  it('writes a long line in steps that add up to its points', async () => {
    const chart = chartOf([daily(Array.from({ length: 900 }, (_, t) => Math.sin(t * t)))]);
    const pairs = (path: string) =>
      [...path.matchAll(/[MLl](-?[\d.]+),?(-?[\d.]+)/g)].map(([, x, y]) => [+x, +y]);
    const longest = (paths: string[]) => pairs(paths.toSorted((a, b) => b.length - a.length)[0]);
    const drawn = drawChart(chart, { document, width: 768 }).querySelectorAll('path');
    const points = longest([...drawn].map((path) => path.getAttribute('d')));
    const steps = longest(
      parseXml(await chartSvg(chart)).tags.map(({ attributes }) => attributes.d?.value ?? ''),
    );
    expect(steps).toHaveLength(900);
    let [x, y] = [0, 0];
    steps.forEach(([dx, dy], i) => {
      [x, y] = [x + dx, y + dy];
      expect(Math.hypot(x - points[i][0], y - points[i][1])).toBeLessThan(0.08);
    });
  });

  it('is well-formed XML whatever the names', async () => {
    const unit = fc.constantFrom(...'a<>&"\'\0\x1b\n\u202e\uffff', '\ud800', ']]>', '&nbsp;', '\u00a0', '😀');
    await fc.assert(
      fc.asyncProperty(fc.string({ unit }), async (name) => {
        expect(parseXml(await chartSvg(namedChart(name))).tags[0].name).toBe('svg');
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});

describe('reportHtml', () => {
  it("shows users' text as text, everywhere", async () => {
    const pageOf = async (text: string) => {
      const blocks = [
        namedChart(text),
        { kind: 'table', title: text, headings: [text, text], rows: [[text, text]], note: text },
        { kind: 'equation', left: text, terms: [text] },
        { kind: 'facts', facts: [[text, text]] },
        { kind: 'text', text },
      ];
      return parseHTML(await reportHtml(viewOf(blocks, text), { command: text })).document;
    };
    const tagsOf = (page) => [...page.querySelectorAll('*')].map(({ localName }) => localName);
    const name = '"></title><b>&amp;';
    const page = await pageOf(name);
    expect(tagsOf(page)).toEqual(tagsOf(await pageOf('plain')));
    for (const place of ['h1', 'h2', 'figcaption', 'th', 'td', 'dt', 'dd', 'code', '.lv-legend text']) {
      expect(page.querySelector(place).textContent).toBe(name);
    }
  });

  it('needs nothing from outside, ends with its command, and is the same each time', async () => {
    const view = viewOf([chartOf([daily([1, 2, 3])], { y: { label: 'y', domain: [0, 2] } })]);
    const html = await reportHtml(view, { command: 'logvol fit a.csv' });
    expect(html).not.toMatch(/<script|https?:|src=|@import|url\([^#]/);
    expect(parseHTML(html).document.querySelector('main').textContent).toMatch(/logvol fit a\.csv$/);
    expect(await reportHtml(view, { command: 'logvol fit a.csv' })).toBe(html);
  });

  it('holds a million rows in well under 2 MB', async () => {
    const x = Array.from({ length: 1_000_000 }, (_, t) => t);
    const y = x.map(Math.sin);
    const layers = ['band', 'line', 'dots', 'rug'].map((mark) => ({ name: mark, mark, x, y }));
    const html = await reportHtml(viewOf([chartOf(layers, { x: { label: 'row', scale: 'row' } })]));
    expect(html.length).toBeLessThan(600_000);
  }, 30_000);
});
