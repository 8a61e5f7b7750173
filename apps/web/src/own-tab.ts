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
