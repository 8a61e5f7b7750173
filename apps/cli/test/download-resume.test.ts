import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { scratch } from './logvol';
import { launch } from './queue-helpers';

const one = (record) => JSON.stringify({ total: 1, records: [{ PriceArea: 'DK1', ...record }] });
const hour = one({ HourUTC: '2025-09-30T21:00', HourDK: '2025-09-30T23:00', SpotPriceEUR: 7 });
const quarter = one({ TimeUTC: '2025-09-30T22:00', TimeDK: '2025-10-01T00:00', DayAheadPriceEUR: 8 });

it('goes on with a download that was interrupted, or that failed, from the part that it has', async () => {
  const answers = [hour, 429, 429, quarter];
  const server = createServer((_, response) => {
    const answer = answers.shift();
    if (answer === 429) response.writeHead(429).end();
    else response.end(answer);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const folder = scratch();
  const words = `download energinet --area DK1 --from 2025-09-30 --base-url http://127.0.0.1:${server.address().port}`;
  const download = (...more) => launch(...words.split(' '), '--output', join(folder, 'power.csv'), ...more);

  const interrupted = download();
  await interrupted.says('Trying again in 60 s');
  await interrupted.signal('SIGINT');
  expect(await download('--max-wait', '10').ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/kept in .*power\.csv\.logvol-part[^]*--max-wait/),
  });
  expect(readdirSync(folder)).toEqual(['power.csv.logvol-part']);

  expect((await download().ended).status).toBe(0);
  expect(readdirSync(folder)).toEqual(['power.csv']);
  expect(readFileSync(join(folder, 'power.csv'), 'utf8')).toBe(
    'time,DK1\n2025-09-30T23:00:00+02:00,7\n2025-10-01T00:00:00+02:00,8\n',
  );
});
