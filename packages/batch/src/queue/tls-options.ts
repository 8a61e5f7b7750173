import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { createSecureContext, type ConnectionOptions } from 'node:tls';
import { LogvolError } from '@logvol/core';
import type { Address, TlsFile } from './address';

function refuse(message: string): never {
  throw new LogvolError('invalid-option', message, { option: 'queue' });
}

function readPem(name: TlsFile, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  const place = `"${path}", the ${name} in the URL of the queue`;
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    const message = `Cannot read ${place} (${(error as NodeJS.ErrnoException).code}). Check the path and its permissions.`;
    throw new LogvolError('unreadable-file', message, { option: 'queue' });
  }
  const kind = name === 'key' ? 'private key' : 'certificate';
  if (!text.includes(`${kind.toUpperCase()}-----`))
    refuse(`There is no ${kind} in ${place}. Give a PEM file.`);
  return text;
}

/** What Node's TLS needs for this address, with its files read and checked. */
export function tlsOptions({ host, tls, files = {} }: Address): ConnectionOptions | undefined {
  if (!tls) return undefined;
  const pems = {
    ca: readPem('ca', files.ca),
    cert: readPem('cert', files.cert),
    key: readPem('key', files.key ?? files.cert),
  };
  try {
    createSecureContext(pems);
  } catch {
    refuse(
      'The cert and the key in the URL of the queue cannot be used. Check that they belong together, and that the key has no passphrase.',
    );
  }
  return { ...pems, servername: isIP(host) ? undefined : host };
}
