import { check, invalidOption, readOptions, type Check, type Checked } from '@logvol/core/internal/options';
import { parseAddress, type Address } from './address';

export const seconds: Check<number> = check.rule(
  'from 1 to 86400 seconds',
  (value) => typeof value === 'number' && value >= 1 && value <= 86_400,
);

const common = {
  url: check.asGiven,
  patience: seconds,
  onNotice: check.rule<(message: string) => void>('a function', (value) => typeof value === 'function'),
};

/** The options that a runner and a worker share, and the caller's `own`. */
export function readQueueOptions<Own extends Record<string, Check<unknown>>>(
  owner: string,
  given: object,
  own: Own,
): Checked<typeof common & Own> & { readonly address: Address } {
  // The usual message would repeat a URL that was given in place of the options, password and all.
  if (typeof given === 'string') throw invalidOption('queue', `goes in an object: write ${owner}({ url }).`);
  const options = readOptions(owner, given, { ...common, ...own });
  const { url } = options as { url?: unknown };
  return {
    ...options,
    address: parseAddress(typeof url === 'string' || url instanceof URL ? String(url) : ''),
  };
}
