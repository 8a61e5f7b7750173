import { LogvolError } from '@logvol/core';
import type { Address } from './address';

const explanations: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, 'nothing listens there. Start Redis, or check the host and port'],
  [/ENOTFOUND|EAI_AGAIN/, 'there is no such host. Check its name'],
  [/ETIMEDOUT|E(HOST|NET)UNREACH/, 'it does not answer. Check the host, the port and any firewall'],
  [/NOAUTH/, 'it needs a password. Put :PASSWORD@ before the host'],
  [/WRONGPASS|invalid password/, 'it refused the user or the password. Check them'],
  [/DB index/, 'it has no such database. Check the number after the port'],
  [/\bOOM\b/, 'its memory is full. Raise its maxmemory'],
];

export const queueError = (message: string): LogvolError =>
  new LogvolError('queue-failed', message, { option: 'queue' });

/** The client's error is never kept as a cause: it holds the command that failed, which may be the login. */
export function redisError({ label, password }: Address, error: unknown): LogvolError {
  if (error instanceof LogvolError) return error;
  const { code = '', message = '' } = error as { code?: string; message?: string };
  const said = password === undefined ? message : message.replaceAll(password, '***');
  const cause =
    explanations.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1] ??
    `${said.replace(/\.?\s*$/, '')}. Check the server and the URL`;
  return queueError(`Cannot use Redis at ${label}: ${cause}.`);
}
