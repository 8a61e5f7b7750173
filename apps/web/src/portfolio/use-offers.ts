import type { OnOffer } from '@logvol/toolkit/internal';
import { useEffect, useState } from 'preact/hooks';
import { inWorker } from '../worker/client';
import { problemOf } from '../worker/problem';
import type { Outcome, Request } from '../worker/types';
import type { PriceFile } from './types';

/** The series of each price file, or why it cannot be read; `undefined` while it is being read. */
export function useOffers(
  files: readonly PriceFile[],
  read: Request['read'],
): (Outcome<OnOffer> | undefined)[] {
  const [found, setFound] = useState<Readonly<Record<string, Outcome<OnOffer>>>>({});
  const { from: _from, to: _to, ...format } = read;
  const keys = files.map(({ id }) => JSON.stringify([id, format]));

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const readAll = async (): Promise<void> => {
      for (const [i, file] of files.entries()) {
        if (keys[i] in found) continue;
        const outcome = await inWorker('seriesOf', { file, read: format }, { signal }).then(
          (value) => ({ value }),
          (error: unknown) => ({ problem: problemOf(error) }),
        );
        if (signal.aborted) return;
        setFound((old) => ({ ...old, [keys[i]]: outcome }));
      }
    };
    void readAll();
    return () => controller.abort();
  }, [String(keys)]);

  return keys.map((key) => found[key]);
}
