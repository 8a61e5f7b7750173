import type { ComponentType } from 'preact';
import type { OwnTabProps } from './own-tab';
import { TASK_TABS, type Tab } from './settings/field';

/** The tabs with a layout and a state of their own. The code of each is loaded when it is first opened. */
export const OWN_TABS = {
  Portfolio: async () => (await import('./portfolio')).Portfolio,
  Playground: async () => (await import('./playground')).Playground,
} satisfies Record<string, () => Promise<ComponentType<OwnTabProps>>>;

export type OwnTab = keyof typeof OWN_TABS;

export type AnyTab = Tab | OwnTab;

export const isOwnTab = (tab: AnyTab): tab is OwnTab => tab in OWN_TABS;

export const TABS = [...Object.keys(TASK_TABS), ...Object.keys(OWN_TABS)] as readonly AnyTab[];
