import { LogvolError } from '@logvol/core';
import { named, say, type Words } from '@logvol/core/internal/options';
import type { DownloadOptions } from './types';
import { wait } from './wait';

/** How one publisher differs from the usual. */
interface Habits {
  /** The seconds to wait after a 429 that does not say. */
  readonly rateLimit?: number;
  /** The error that a 404 stands for. */
  readonly notFound?: LogvolError;
}

/** A failure that another try may not meet. */
export class Setback extends Error {
  constructor(
    cause: string,
    readonly retryAfter?: number,
  ) {
    super(cause);
  }
}

export function failure(cause: Words): LogvolError {
  return new LogvolError('download-failed', cause);
}

/** `Retry-After` in seconds from now, whether it is written as seconds or as a date. */
function retryAfter({ headers }: Response): number | undefined {
  const text = headers.get('retry-after') ?? '';
  const seconds = /^\d+(\.\d+)?$/.test(text) ? Number(text) : (Date.parse(text) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds));
}

async function readText({ body }: Response, maxBytes: number): Promise<string> {
  const reader = body?.getReader();
  const decoder = new TextDecoder();
  let [text, size] = ['', 0];
  while (reader) {
    const { done, value } = await reader.read();
    if (done) break;
    if ((size += value.length) > maxBytes) {
      await reader.cancel();
      const message = say`The answer is over the limit of ${maxBytes / 1e6} MB. Ask for fewer series, or a
        shorter period with ${named('from')} and ${named('to')}.`;
      throw new LogvolError('too-large', message);
    }
    text += decoder.decode(value, { stream: true });
  }
  return text + decoder.decode();
}

async function tryOnce(
  url: URL,
  { timeout = 120, maxBytes = 200_000_000, signal }: DownloadOptions,
  { rateLimit, notFound }: Habits,
): Promise<string> {
  const timer = AbortSignal.timeout(Math.ceil(1000 * timeout));
  let response: Response | undefined;
  try {
    response = await fetch(url, { signal: signal ? AbortSignal.any([signal, timer]) : timer });
    if (response.ok) return await readText(response, maxBytes);
    await response.body?.cancel();
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof LogvolError) throw error;
    if (timer.aborted) throw new Setback(`no whole answer came within the timeout of ${timeout} s`);
    throw new Setback(response ? 'the answer was cut off' : 'the connection failed');
  }
  const { status } = response;
  if (status === 429)
    throw new Setback(
      'the server limits the rate of requests (status 429)',
      retryAfter(response) ?? rateLimit,
    );
  if (status === 408 || status >= 500)
    throw new Setback(`the server answered with status ${status}`, retryAfter(response));
  if (status === 404 && notFound) throw notFound;
  const meaning = status === 404 ? 'has no such series' : 'refused the request';
  throw failure(say`${url.host} ${meaning} (status ${status}). Check the codes, the dates and any
    ${named('baseUrl')}.`);
}

/** Fetches and parses an answer. After a `Setback`, also one from `parse`, it waits and tries again. */
export async function fetchAnswer<Answer>(
  url: URL,
  parse: (text: string) => Answer,
  options: DownloadOptions,
  habits: Habits,
): Promise<Answer> {
  const { retries = 3, maxWait = 1800, onRetry, signal } = options;
  for (let tries = 1; ; tries++) {
    signal?.throwIfAborted();
    try {
      return parse(await tryOnce(url, options, habits));
    } catch (error) {
      if (!(error instanceof Setback)) throw error;
      const seconds = error.retryAfter ?? Math.min(2 ** (tries - 1), 30);
      if (tries > retries || seconds > maxWait) {
        const when = error.retryAfter ? `in ${seconds} s` : 'later';
        const limit = named(tries > retries ? 'retries' : 'maxWait');
        const count = tries === 1 ? '1 try' : `${tries} tries`;
        throw failure(
          say`The download from ${url.host} failed after ${count}: ${error.message}. Try again ${when}, or raise
            ${limit}.`,
        );
      }
      onRetry?.({ cause: error.message, seconds });
      await wait(seconds, signal);
    }
  }
}
