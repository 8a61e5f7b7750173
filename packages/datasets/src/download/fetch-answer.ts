import { LogvolError } from '@logvol/core';
import { refuse } from './check-request';
import type { DownloadOptions } from './types';

/** The longest `Retry-After` that is waited for, in seconds. */
const longestWait = 120;

/** A failure that another try may not meet. */
export class Setback extends Error {
  constructor(
    cause: string,
    readonly retryAfter?: number,
  ) {
    super(cause);
  }
}

export function failure(cause: string): LogvolError {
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
      const message = `The answer is over the limit of ${maxBytes / 1e6} MB. Ask for fewer series, or a shorter period with --from and --to.`;
      throw new LogvolError('too-large', message);
    }
    text += decoder.decode(value, { stream: true });
  }
  return text + decoder.decode();
}

async function tryOnce(url: URL, timeout: number, maxBytes: number, signal?: AbortSignal): Promise<string> {
  const timer = AbortSignal.timeout(Math.ceil(1000 * timeout));
  let response: Response | undefined;
  try {
    response = await fetch(url, { signal: signal ? AbortSignal.any([signal, timer]) : timer });
    if (response.ok) return await readText(response, maxBytes);
    await response.body?.cancel();
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof LogvolError) throw error;
    if (timer.aborted) throw new Setback(`no whole answer came within the --timeout of ${timeout} s`);
    throw new Setback(response ? 'the answer was cut off' : 'the connection failed');
  }
  const { status } = response;
  if (status === 408 || status === 429 || status >= 500)
    throw new Setback(`the server answered with status ${status}`, retryAfter(response));
  const meaning = status === 404 ? 'has no such series' : 'refused the request';
  throw failure(`${url.host} ${meaning} (status ${status}). Check the codes, the dates and any --base-url.`);
}

function wait(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', finish);
      resolve();
    };
    const timer = setTimeout(finish, signal?.aborted ? 0 : 1000 * seconds);
    signal?.addEventListener('abort', finish);
  });
}

/** Fetches and parses an answer. After a `Setback`, also one from `parse`, it waits and tries again. */
export async function fetchAnswer<Answer>(
  url: URL,
  parse: (text: string) => Answer,
  { timeout = 120, retries = 3, maxBytes = 200_000_000, onRetry, signal }: DownloadOptions,
): Promise<Answer> {
  if (!(timeout > 0 && timeout <= 3600))
    refuse('timeout', `must be above 0 and at most 3600 s, not ${timeout}`);
  if (!(Number.isInteger(retries) && retries >= 0 && retries <= 10))
    refuse('retries', `must be a whole number from 0 to 10, not ${retries}`);
  if (!(maxBytes > 0)) refuse('maxBytes', `must be above 0, not ${maxBytes}`);
  for (let tries = 1; ; tries++) {
    signal?.throwIfAborted();
    try {
      return parse(await tryOnce(url, timeout, maxBytes, signal));
    } catch (error) {
      if (!(error instanceof Setback)) throw error;
      const seconds = error.retryAfter ?? Math.min(2 ** (tries - 1), 30);
      if (tries > retries || seconds > longestWait) {
        const when = error.retryAfter ? `in ${seconds} s, as it asks` : 'later';
        const count = tries === 1 ? '1 try' : `${tries} tries`;
        throw failure(
          `The download from ${url.host} failed after ${count}: ${error.message}. Try again ${when}.`,
        );
      }
      onRetry?.({ cause: error.message, seconds });
      await wait(seconds, signal);
    }
  }
}
