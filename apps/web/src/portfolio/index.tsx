import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Values } from '../settings/field';
import type { OwnTabProps } from '../own-tab';
import { Desk } from './desk';
import { readingOf, type Mode } from './fields';
import './portfolio.css';
import { useBook } from './use-book';
import { useOffers } from './use-offers';

/** The Portfolio tab. Behind another tab it keeps its book and settings, and does no work. */
export function Portfolio({ isShown, takeFiles }: OwnTabProps): VNode | null {
  const book = useBook();
  const [mode, setMode] = useState<Mode>('Risk');
  const [{ values, isTyping }, setControls] = useState({ values: {} as Values, isTyping: false });
  const offers = useOffers(book.files, readingOf(values));
  useLayoutEffect(() => takeFiles(book.add), []);
  if (!isShown) return null;
  return (
    <Desk
      {...{ book, offers, mode, values }}
      isTyping={isTyping || Boolean(book.isTyping)}
      onMode={setMode}
      onChange={(id, value, typing = false) =>
        setControls((old) => ({ values: { ...old.values, [id]: value }, isTyping: typing }))
      }
    />
  );
}
