import type { Plugin } from 'vite';
import { noticesOf } from '../../tooling/release/notices.ts';

/** Writes licences.txt. The worker is a build of its own, so it takes `collect`, and the page takes both. */
export function notices(): { collect: () => Plugin; emit: Plugin } {
  const files = new Set<string>();
  return {
    collect: () => ({
      name: 'collect-notices',
      renderChunk(_code, { moduleIds }) {
        for (const id of moduleIds) files.add(id);
      },
    }),
    emit: {
      name: 'emit-notices',
      generateBundle() {
        // The byte order mark tells a browser the encoding, whatever the server says.
        this.emitFile({ type: 'asset', fileName: 'licences.txt', source: `\uFEFF${noticesOf(files)}` });
      },
    },
  };
}
