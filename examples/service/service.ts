import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { createTracker, LogvolError, restoreTracker, type Observations } from 'logvol';

const LONGEST_TICK = 4096;

async function tickOf(request: IncomingMessage): Promise<object> {
  let text = '';
  for await (const chunk of request.setEncoding('utf8')) if (text.length <= LONGEST_TICK) text += chunk;
  if (text.length > LONGEST_TICK) throw new SyntaxError(`A tick has at most ${LONGEST_TICK} characters.`);
  return JSON.parse(text) as object;
}

/** Serves the risk of one price. It carries on from the file, and without one starts from the history of prices. */
export function riskService(file: string, history: () => Observations): Server {
  const tracker = existsSync(file)
    ? restoreTracker(readFileSync(file, 'utf8'))
    : createTracker(history(), { levels: [0.01, 0.025], suspect: 'refuse' });

  function save(): void {
    // A crash while writing leaves the earlier file whole.
    writeFileSync(`${file}.new`, JSON.stringify(tracker.save()));
    renameSync(`${file}.new`, file);
  }

  async function answer(request: IncomingMessage): Promise<[status: number, body: object]> {
    const route = `${request.method} ${request.url}`;
    if (route === 'POST /prices') {
      tracker.add(await tickOf(request));
      save();
    } else if (route === 'POST /splits') {
      tracker.split(((await tickOf(request)) as { ratio: number } | null)?.ratio ?? NaN);
      save();
    } else if (route !== 'GET /risk')
      return [404, { message: 'Use GET /risk, POST /prices or POST /splits.' }];
    return [200, { time: tracker.time, price: tracker.price, ...tracker.read() }];
  }

  function refusal(error: unknown): [status: number, body: object] {
    if (error instanceof LogvolError) return [422, { code: error.code, message: error.message }];
    if (error instanceof SyntaxError) return [400, { message: error.message }];
    console.error(error);
    return [500, { message: 'The service failed. See its log.' }];
  }

  return createServer(async (request, response) => {
    const [status, body] = await answer(request).catch(refusal);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
}
