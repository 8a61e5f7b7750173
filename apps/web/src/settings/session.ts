// What the page remembers, and how each of the user's steps changes it.
import type { FoundModel, Given, Request, Source } from '../worker/types';
import { dataFields } from './data-fields';
import type { Context, Tab, Values } from './field';
import { readingValues, valuesOfModel } from './held';
import { choosesModel } from './model-fields';
import { OF_SERIES } from './task-fields';

/** Data that the page holds, with the settings by which they are read. */
export interface DataSet {
  readonly label: string;
  readonly source: Source;
  readonly values: Values;
  /** The file is this saved model, and holds no series. */
  readonly model?: FoundModel;
  /** The saved model that is carried on over these data. */
  readonly carries?: FoundModel;
}

/** Files that were brought in together, and the saved model that goes with the first of their data, or with the data in use. */
export interface Opened {
  readonly files: readonly (Given & Pick<DataSet, 'model'>)[];
  readonly carried?: FoundModel;
}

export interface Session {
  /** Every file that was opened stays, so a bad one costs nothing. */
  readonly sets: readonly DataSet[];
  readonly id: string;
  /** The values that do not belong to a data set. */
  readonly shared: Values;
  /** A selected, compared or saved model. While there is one, it is the current model, and not that of the controls. */
  readonly held?: FoundModel;
  /** For each command, the request whose outcome was last offered. */
  readonly offers: Readonly<Record<string, string>>;
  /** The labels of the files that came last, together. */
  readonly opened: readonly string[];
  /** The last change was a keystroke, so another may follow. */
  readonly isTyping: boolean;
}

function bundled(name: string, label: string, values: Values = {}): DataSet {
  return { label, source: { id: name, name: `example:${name}` }, values };
}

export const start: Session = {
  sets: [
    bundled('simulated-bars', 'Example: simulated daily bars'),
    bundled('eu-stocks', 'Example: European indices', { column: 'FTSE' }),
    bundled('dem-gbp', 'Example: DEM/GBP returns'),
  ],
  id: 'simulated-bars',
  shared: {},
  offers: {},
  opened: [],
  isTyping: false,
};

export const currentSet = ({ sets, id }: Session): DataSet =>
  sets.find(({ source }) => source.id === id) ?? sets[0];

export function contextOn(session: Session, tab: Tab): Context {
  const { shared, held } = session;
  const applies = held && choosesModel({ tab });
  const values = {
    ...shared,
    ...(applies && valuesOfModel(held)),
    ...readingValues(held),
    ...currentSet(session).values,
  };
  return { tab, values, ...(applies && { held }) };
}

function withSet(session: Session, make: (old: DataSet) => Partial<DataSet>): Session {
  const sets = session.sets.map((set) => (set.source.id === session.id ? { ...set, ...make(set) } : set));
  return { ...session, sets };
}

/** The data are still read as a saved model had them read. */
export function holding(session: Session, held?: FoundModel): Session {
  const kept = withSet(session, ({ values }) => ({
    values: { ...readingValues(session.held), ...values },
    carries: undefined,
  }));
  return { ...kept, held, isTyping: false };
}

export function offered(
  session: Session,
  model: FoundModel,
  { source, read, holidays, job }: Request,
): Session {
  const [command, key] = [String(job?.command), JSON.stringify([source.id, read, holidays, job])];
  if (session.offers[command] === key) return session;
  return { ...holding(session, model), offers: { ...session.offers, [command]: key } };
}

export function changed(session: Session, values: Values, tab: Tab): Session {
  const { held } = session;
  const ids = Object.keys(values);
  if (ids.some((id) => OF_SERIES.includes(id) || dataFields.some((field) => field.id === id))) {
    const areOthers = 'column' in values || 'others' in values;
    const dropped = areOthers && Object.fromEntries(OF_SERIES.map((id) => [id, undefined]));
    const isLost = areOthers && held?.names !== undefined && !held.saved;
    return withSet(isLost ? holding(session) : session, (old) => ({
      values: { ...old.values, ...dropped, ...values },
    }));
  }
  const ofHeld = held && choosesModel({ tab }) ? valuesOfModel(held) : {};
  if (!ids.some((id) => id in ofHeld)) return { ...session, shared: { ...session.shared, ...values } };
  // A change to one option of a held model starts from its others. Another model does not.
  return {
    ...holding(session),
    shared: { ...session.shared, ...(!('model' in values) && ofHeld), ...values },
  };
}

/** A model that was found in other data stays behind. */
export function chosen(session: Session, id: string): Session {
  const next = { ...session, id, isTyping: false };
  const { model, carries } = currentSet(next);
  return { ...next, held: model ?? carries };
}

export function withSets(session: Session, { files, carried }: Opened): Session {
  const sets = [...session.sets];
  const added = files.map(({ name, content, model }) => {
    const namesakes = sets.filter(({ source }) => source.name === name).length;
    const label = `${name}${namesakes > 0 ? ` (${namesakes + 1})` : ''}${model ? ', a saved model' : ''}`;
    const set = { label, source: { id: `file-${sets.length}`, name, content }, values: {}, model };
    sets.push(set);
    return set;
  });
  const all = { ...session, sets, opened: added.map(({ label }) => label) };
  const data = added.find(({ model }) => !model);
  if (!carried) return added.length > 0 ? chosen(all, (data ?? added[0]).source.id) : session;
  const id = data?.source.id ?? session.id;
  const unset = Object.keys(readingValues(carried));
  const paired = withSet({ ...all, id }, ({ values }) => ({
    values: Object.fromEntries(Object.entries(values).filter(([key]) => !unset.includes(key))),
    carries: carried,
  }));
  return chosen(paired, id);
}
