import { nextDates, readBook, type NamedFile } from '@logvol/toolkit';
import { inTurn, time } from '../measure';
import { cost, type Row } from '../row';

const dates = nextDates(['2014-01-06', '2014-01-07', '2014-01-08', '2014-01-09', '2014-01-10'], 2500);
const price = (i: number, t: number): string =>
  (100 + 10 * Math.sin(i + t / 50) + Math.sin(t * t)).toFixed(3);
const csv = (name: string, header: string, rows: readonly string[]): NamedFile => ({
  name,
  content: Buffer.from(`${header}\n${rows.join('\n')}\n`),
});

const layouts: Record<string, (names: readonly string[]) => NamedFile[]> = {
  'one wide file': (names) => [
    csv(
      'wide.csv',
      `date,${names.join()}`,
      dates.map((date, t) => `${date},${names.map((_, i) => price(i, t)).join()}`),
    ),
  ],
  'one long file': (names) => [
    csv(
      'long.csv',
      'date,ticker,close',
      dates.map((date, t) => names.map((name, i) => `${date},${name},${price(i, t)}`).join('\n')),
    ),
  ],
  'a file for each': (names) =>
    names.map((name, i) =>
      csv(
        `${name}.csv`,
        'date,close',
        dates.map((date, t) => `${date},${price(i, t)}`),
      ),
    ),
};

/** Reading a book takes time in proportion to its size, in each layout. */
export async function* booksSuite(): AsyncIterable<Row> {
  for (const [layout, filesOf] of Object.entries(layouts)) {
    const [large, small] = [1000, 100].map((count) => {
      const names = Array.from({ length: count }, (_, i) => `S${i}`);
      const [positions, files] = [
        csv(
          'book.csv',
          'name,value',
          names.map((name) => `${name},1`),
        ),
        filesOf(names),
      ];
      return () => time(() => readBook(positions, files), 1);
    });
    const [ours, tenth] = await inTurn(large, small);
    yield cost(`Reading 1,000 series of 2,500 days from ${layout}`, ours, '100 series', tenth, 12);
  }
}
