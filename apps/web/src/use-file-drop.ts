import { useEffect, useRef, useState } from 'preact/hooks';
import type { Given } from './worker/types';

export const pasted = (text: string): Given[] => [{ name: 'pasted.csv', content: new Blob([text]) }];

export const givenFiles = (files?: FileList | null): Given[] =>
  Array.from(files ?? [], (file) => ({ name: file.name, content: file }));

/** Takes files dropped anywhere, and files or a table pasted outside a text control. True while a file is held over the page. */
export function useFileDrop(open: (files: readonly Given[]) => void): boolean {
  const latest = useRef(open);
  latest.current = open;
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = <Type extends keyof WindowEventMap>(
      type: Type,
      listen: (event: WindowEventMap[Type]) => void,
    ): void => addEventListener(type, listen, { signal: listening.signal });

    on('dragover', (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(true);
    });
    on('dragleave', ({ relatedTarget }) => relatedTarget === null && setOver(false));
    on('drop', (event) => {
      setOver(false);
      const files = givenFiles(event.dataTransfer?.files);
      if (files.length === 0) return;
      event.preventDefault();
      latest.current(files);
    });
    on('paste', ({ target, clipboardData }) => {
      if (target instanceof Element && target.matches('textarea, input[type=text], input[type=number]'))
        return;
      // A spreadsheet offers a picture of the cells beside their text.
      const text = clipboardData?.getData('text/plain') ?? '';
      const files = text.trim().includes('\n') ? pasted(text) : givenFiles(clipboardData?.files);
      if (files.length > 0) latest.current(files);
    });
    return () => listening.abort();
  }, []);
  return isOver;
}
