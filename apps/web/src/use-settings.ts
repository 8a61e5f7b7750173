import { useState } from 'preact/hooks';
import { dataFields } from './settings/data-fields';
import type { Values } from './settings/field';
import type { Source } from './worker/types';

/** Data that the page holds, with the settings by which they are read. */
export interface DataSet {
  readonly label: string;
  readonly source: Source;
  readonly values: Values;
}

function bundled(name: string, label: string, values: Values): DataSet {
  return { label, source: { id: name, name: `example:${name}` }, values };
}

const EXAMPLES = [
  bundled('eu-stocks', 'Example: European indices', { column: 'FTSE' }),
  bundled('dem-gbp', 'Example: DEM/GBP returns', {}),
  bundled('simulated-bars', 'Example: simulated daily bars', {}),
];

const LARGEST_COPY = 100_000_000;

export interface Settings {
  readonly sets: readonly DataSet[];
  readonly current: DataSet;
  /** Of all the controls. */
  readonly values: Values;
  /** The last change was a keystroke, so another may follow. */
  readonly isTyping: boolean;
  change(values: Values, isTyping?: boolean): void;
  choose(id: string): void;
  open(name: string, content: Blob): void;
}

/** The user's data and settings. Every file that was opened stays, so a bad one costs nothing. */
export function useSettings(): Settings {
  const [state, setState] = useState({
    sets: EXAMPLES,
    id: EXAMPLES[0].source.id,
    shared: {} as Values,
    isTyping: false,
  });
  const current = state.sets.find(({ source }) => source.id === state.id) ?? state.sets[0];

  /** A browser refuses a file that has changed on disk, so a copy takes its place for later readings. */
  const detach = async (file: File): Promise<void> => {
    const bytes = await file.arrayBuffer().catch(() => null);
    // The worker meets the same failure, and reports it.
    if (bytes === null) return;
    const content = new Blob([bytes]);
    const copied = (set: DataSet): DataSet =>
      set.source.content === file ? { ...set, source: { ...set.source, content } } : set;
    setState((old) => ({ ...old, sets: old.sets.map(copied) }));
  };

  return {
    sets: state.sets,
    current,
    values: { ...state.shared, ...current.values },
    isTyping: state.isTyping,
    change(values, isTyping = false) {
      const isOfData = dataFields.some(({ id }) => id in values);
      const changed = (set: DataSet): DataSet => ({ ...set, values: { ...set.values, ...values } });
      setState((old) =>
        isOfData
          ? { ...old, isTyping, sets: old.sets.map((set) => (set.source.id === old.id ? changed(set) : set)) }
          : { ...old, isTyping, shared: { ...old.shared, ...values } },
      );
    },
    choose: (id) => setState((old) => ({ ...old, id, isTyping: false })),
    open(name, content) {
      if (content instanceof File && content.size <= LARGEST_COPY) void detach(content);
      setState((old) => {
        const id = `file-${old.sets.length}`;
        const namesakes = old.sets.filter(({ source }) => source.name === name).length;
        const label = namesakes > 0 ? `${name} (${namesakes + 1})` : name;
        return {
          ...old,
          id,
          isTyping: false,
          sets: [...old.sets, { label, source: { id, name, content }, values: {} }],
        };
      });
    },
  };
}
