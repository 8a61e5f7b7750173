import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { downloadEcb, downloadEnerginet } from '../src';

/** An `onRetry` that makes the wait after it end at once, and the seconds that each timer was set to. */
function skipWaits() {
  const waits = [];
  const onRetry = () => {
    const timer = vi.spyOn(globalThis, 'setTimeout').mockImplementation((finish, milliseconds) => {
      timer.mockRestore();
      waits.push(milliseconds / 1000);
      return setTimeout(finish);
    });
  };
  return { waits, onRetry };
}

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
const tooMany = (response) => response.writeHead(429).end();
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

  it('honours a long Retry-After, up to maxWait', async () => {
    const { waits, onRetry } = skipWaits();
    const { baseUrl } = await serve(status(429, '900'), tooMany, rates, status(503, '7200'), rates);
    await downloadEcb({ baseUrl, currency: 'USD', onRetry });
    await downloadEcb({ baseUrl, currency: 'USD', maxWait: 7200, onRetry });
    expect(waits).toEqual([900, 2, 7200]);
  });

  it('takes a 404 for a period as it takes an empty answer', async () => {
    const { baseUrl } = await serve(status(404), '');
    const weekend = { baseUrl, currency: 'USD', from: '2024-01-06', to: '2024-01-07' };
    const empty = { code: 'too-short', message: expect.stringContaining('no values for USD in that period') };
    await expect(downloadEcb(weekend)).rejects.toMatchObject(empty);
    await expect(downloadEcb(weekend)).rejects.toMatchObject(empty);
  });

  it('takes a year as a number', async () => {
    const { baseUrl, asked } = await serve(rates);
    await downloadEcb({ baseUrl, currency: 'USD', from: 2024 });
    expect(asked[0].searchParams.get('startPeriod')).toBe('2024-01-01');
  });

  const dropped = (response) => response.write(rates, () => response.destroy());
  it.each([
    ['lasting trouble', status(500), {}, 4, 'after 4 tries'],
    ['a long Retry-After', status(429, '3600'), {}, 1, 'in 3600 s'],
    ['an unknown series', status(404), {}, 1, 'no such series'],
    ['a cut-off rate', rates.slice(0, -4), { retries: 0 }, 1, 'cut off'],
    ['a dropped connection', dropped, { retries: 0 }, 1, 'cut off'],
    [
      'a stalled answer',
      (response) => response.write('KEY'),
      { retries: 0, timeout: 0.5 },
      1,
      'the timeout of 0.5 s',
    ],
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

  const across = { area: 'DK1', from: '2025-09-30', to: '2025-10-01' };
  const setsOf = (asked) => asked.map(({ pathname }) => pathname.split('/')[2]);

  it('waits a minute after a 429 that does not say how long, and asks only for what it lacks', async () => {
    const { waits, onRetry } = skipWaits();
    const { baseUrl, asked } = await serve(prices([hour]), tooMany, status(429, '300'), prices([quarter]));
    expect((await downloadEnerginet({ baseUrl, ...across, onRetry })).dates).toHaveLength(2);
    expect(waits).toEqual([60, 300]);
    expect(setsOf(asked)).toEqual(['Elspotprices', ...Array(3).fill('DayAheadPrices')]);
  });

  it('goes on from its cache after a failure, unless that is damaged', async () => {
    const [first, second] = [prices([hour]), prices([quarter])];
    const { baseUrl, asked } = await serve(first, tooMany, second, first, second);
    const options = { baseUrl, ...across, retries: 0, cache: new Map() };
    await expect(downloadEnerginet(options)).rejects.toThrow('Try again in 60 s');
    const whole = await downloadEnerginet(options);
    expect([[...whole.series[0].values], asked.length]).toEqual([[-1.5, 0], 3]);
    options.cache.set(...[...options.cache].map(([address, text]) => [address, text.slice(0, -3)])[0]);
    expect([await downloadEnerginet(options), asked.length]).toEqual([whole, 5]);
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

describe.each([
  ['downloadEcb', downloadEcb, 'currency', 'USD'],
  ['downloadEnerginet', downloadEnerginet, 'area', 'DK1'],
])('the options of %s', (_, download, key, code) => {
  it('are refused before any request when unknown or of the wrong type', async () => {
    const { baseUrl, asked } = await serve('');
    const good = { baseUrl, [key]: code, from: '2024' };
    const wrong = [
      { start: '2024' },
      { [key]: 5 },
      { [key]: [Object.create(null)] },
      { from: new Date(0) },
      { to: ['2024'] },
      { timeout: '5' },
      { retries: 11 },
      { maxWait: -1 },
      { maxBytes: true },
      { onRetry: 'log' },
      { signal: {} },
      { cache: [] },
      { baseUrl: [baseUrl] },
    ];
    for (const option of wrong) {
      await expect(download({ ...good, ...option })).rejects.toMatchObject({
        code: 'invalid-option',
        option: Object.keys(option)[0],
      });
    }
    for (const options of [undefined, null, code, [code]])
      await expect(download(options)).rejects.toMatchObject({ code: 'invalid-option' });
    expect(asked).toEqual([]);
  });
});
