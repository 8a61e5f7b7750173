import type { ComponentType } from 'preact';
import { TASK_TABS, type Tab } from './settings/field';
import type { Settings } from './use-settings';
import type { Given } from './worker/types';

export interface OwnTabProps {
  /** The tab stays mounted behind the others, so that it keeps its state. It should start no work there. */
  readonly isShown: boolean;
  /** The data sets, the controls' values and the current model. */
  readonly settings: Settings;
  /** Asks for the files that are dropped or pasted while the tab is shown. Otherwise they become data sets. */
  readonly takeFiles: (take: (files: readonly Given[]) => void) => void;
}

/** The tabs with a layout and a state of their own. The code of each is loaded when it is first opened. */
export const OWN_TABS = {
  Playground: async () => (await import('./playground')).Playground,
} satisfies Record<string, () => Promise<ComponentType<OwnTabProps>>>;

export type OwnTab = keyof typeof OWN_TABS;

export type AnyTab = Tab | OwnTab;

export const isOwnTab = (tab: AnyTab): tab is OwnTab => tab in OWN_TABS;

export const TABS = [...Object.keys(TASK_TABS), ...Object.keys(OWN_TABS)] as readonly AnyTab[];
