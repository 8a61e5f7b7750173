import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { downloadEcb, downloadEnerginet } from '../src';

/** A local server that gives these answers in turn, and the last one from then on. */
async function serve(...answers) {
  const asked = [];
  const server = createServer((request, response) => {
    const answer = answers[Math.min(asked.length, answers.length - 1)];
    asked.push(new URL(request.url, 'http://127.0.0.1'));
    if (typeof answer === 'string') response.end(answer);
    else answer(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { baseUrl: `http://127.0.0.1:${server.address().port}`, asked };
}

const status =
  (code, wait = '0') =>
  (response) =>
    response.writeHead(code, { 'retry-after': wait }).end();
const rates =
  'KEY,CURRENCY,TIME_PERIOD,OBS_VALUE\r\nk,GBP,2024-01-03,0.86\r\nk,USD,2024-01-01,\r\nk,USD,2024-01-02,1.0956\r\nk,USD,2024-01-03,1.0919\r\n';
const prices = (records, total = records.length) => JSON.stringify({ total, records });

describe('downloadEcb', () => {
  it('gives a column for each currency, without holidays', async () => {
    const { baseUrl, asked } = await serve(rates);
    const { dates, series, credit } = await downloadEcb({
      baseUrl,
      currency: ['usd', 'GBP'],
      from: '2024',
      to: '2024-02',
    });
    expect(asked[0].pathname + asked[0].search).toBe(
      '/service/data/EXR/D.USD+GBP.EUR.SP00.A?format=csvdata&detail=dataonly&startPeriod=2024-01-01&endPeriod=2024-02-29',
    );
    expect(dates).toEqual(['2024-01-02', '2024-01-03']);
    expect(series.map(({ values }) => [...values])).toEqual([
      [1.0956, 1.0919],
      [NaN, 0.86],
    ]);
    expect(credit).toBe('Source: ECB statistics');
  });

  it('waits as long as Retry-After says', async () => {
    const { baseUrl } = await serve(status(503), status(429, '1'), rates);
    const waits = [];
    const { dates } = await downloadEcb({
      baseUrl,
      currency: 'USD',
      onRetry: ({ seconds }) => waits.push(seconds),
    });
    expect([waits, dates.length]).toEqual([[0, 1], 2]);
  });

  const dropped = (response) => response.write(rates, () => response.destroy());
  it.each([
    ['lasting trouble', status(500), {}, 4, 'after 4 tries'],
    ['a long Retry-After', status(429, '3600'), {}, 1, 'in 3600 s'],
    ['an unknown series', status(404), {}, 1, 'no such series'],
    ['a cut-off rate', rates.slice(0, -4), { retries: 0 }, 1, 'cut off'],
    ['a dropped connection', dropped, { retries: 0 }, 1, 'cut off'],
    ['a stalled answer', (response) => response.write('KEY'), { retries: 0, timeout: 0.5 }, 1, '--timeout'],
    ['a web page', '<html>\n</html>', {}, 1, 'not part of a table'],
    ['an empty window', '', {}, 1, 'no values for USD'],
    ['a large answer', rates, { maxBytes: 50 }, 1, 'over the limit'],
    ['a code that is none', rates, { currency: 'US/D?' }, 0, 'takes codes'],
    ['a day that is none', rates, { from: '2023-02-30' }, 0, 'not a date'],
  ])('reports %s', async (_, answer, options, tries, message) => {
    const { baseUrl, asked } = await serve(answer);
    await expect(downloadEcb({ baseUrl, currency: 'USD', ...options })).rejects.toThrow(message);
    expect(asked).toHaveLength(tries);
  });

  it('stops waiting when it is aborted', async () => {
    const { baseUrl } = await serve(status(429, '100'));
    const stop = new AbortController();
    await expect(
      downloadEcb({ baseUrl, currency: 'USD', signal: stop.signal, onRetry: () => stop.abort() }),
    ).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('downloadEnerginet', () => {
  const hour = {
    HourUTC: '2025-09-30T21:00:00',
    HourDK: '2025-09-30T23:00:00',
    PriceArea: 'DK1',
    SpotPriceEUR: -1.5,
  };
  const quarter = {
    TimeUTC: '2025-09-30T22:00:00',
    TimeDK: '2025-10-01T00:00:00',
    PriceArea: 'DK1',
    DayAheadPriceEUR: 0,
  };

  it('joins the hourly set to the quarter-hourly one, and includes the last day', async () => {
    const { baseUrl, asked } = await serve(prices([hour]), prices([quarter]));
    const { dates, series } = await downloadEnerginet({
      baseUrl,
      area: 'DK1',
      from: '2025-09-30',
      to: '2025-10-01',
    });
    const common = { filter: '{"PriceArea":["DK1"]}', limit: '0' };
    expect(asked.map((url) => [url.pathname, Object.fromEntries(url.searchParams)])).toEqual([
      [
        '/dataset/Elspotprices',
        { start: '2025-09-30T00:00', end: '2025-10-01T00:00', sort: 'HourUTC', ...common },
      ],
      [
        '/dataset/DayAheadPrices',
        { start: '2025-10-01T00:00', end: '2025-10-02T00:00', sort: 'TimeUTC', ...common },
      ],
    ]);
    expect(dates).toEqual(['2025-09-30T23:00:00+02:00', '2025-10-01T00:00:00+02:00']);
    expect([...series[0].values]).toEqual([-1.5, 0]);
  });

  it.each([prices([hour], 24), prices([hour]).slice(0, -9)])(
    'refuses the cut-off answer %#',
    async (answer) => {
      const { baseUrl } = await serve(answer);
      await expect(
        downloadEnerginet({ baseUrl, area: 'DK1', from: '2025-09', to: '2025-09', retries: 0 }),
      ).rejects.toMatchObject({
        code: 'download-failed',
        message: expect.stringContaining('cut off'),
      });
    },
  );
});
