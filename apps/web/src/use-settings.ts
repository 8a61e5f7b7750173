import { useState } from 'preact/hooks';
import { openFiles } from './open-files';
import type { Context, Tab, Values } from './settings/field';
import * as session from './settings/session';
import { inWorker } from './worker/client';
import type { FoundModel, Given, Request } from './worker/types';

export interface Settings extends Pick<session.Session, 'sets' | 'isTyping' | 'opened'> {
  readonly current: session.DataSet;
  readonly isOpening: boolean;
  /** The values of a tab's controls, with the current model. `planOf` makes a request of it. */
  contextOn(tab: Tab): Context;
  change(values: Values, tab: Tab, isTyping?: boolean): void;
  choose(id: string): void;
  /** Answers whether a saved model was among them. */
  open(files: readonly Given[]): Promise<boolean>;
  /** Makes this the current model. Without one, the controls' own is current again. */
  hold(model?: FoundModel): void;
  /** Holds the outcome of a search or a comparison, unless that of this request has been offered already. */
  offer(model: FoundModel, request: Request): void;
}

/** The user's data, settings and current model. */
export function useSettings(): Settings {
  const [state, setState] = useState(session.start);
  const [openings, setOpenings] = useState(0);
  const current = session.currentSet(state);
  return {
    sets: state.sets,
    isTyping: state.isTyping,
    opened: state.opened,
    current,
    isOpening: openings > 0,
    contextOn: (tab) => session.contextOn(state, tab),
    change: (values, tab, isTyping = false) =>
      setState((old) => ({ ...session.changed(old, values, tab), isTyping })),
    choose: (id) => setState((old) => session.chosen(old, id)),
    async open(files) {
      setOpenings((count) => count + 1);
      const opened = await openFiles(inWorker, files, current.source, state.held);
      setState((old) => session.withSets(old, opened));
      setOpenings((count) => count - 1);
      return opened.files.some(({ model }) => model !== undefined);
    },
    hold: (model) => setState((old) => session.holding(old, model)),
    offer: (model, request) => setState((old) => session.offered(old, model, request)),
  };
}
