import { useEffect, useState } from 'preact/hooks';

export const PASTED = 'pasted.csv';

/** Takes a file dropped anywhere, and a file or table pasted outside a text control. True while a file is held over the page. */
export function useFileDrop(open: (name: string, content: Blob) => void): boolean {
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
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      open(file.name, file);
    });
    on('paste', ({ target, clipboardData }) => {
      if (target instanceof Element && target.matches('textarea, input[type=text], input[type=number]'))
        return;
      // A spreadsheet offers a picture of the cells beside their text.
      const text = clipboardData?.getData('text/plain') ?? '';
      const file = clipboardData?.files[0];
      if (text.trim().includes('\n')) open(PASTED, new Blob([text]));
      else if (file) open(file.name, file);
    });
    return () => listening.abort();
  }, []);
  return isOver;
}
