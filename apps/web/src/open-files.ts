import type { Opened } from './settings/session';
import type { inWorker } from './worker/client';
import { savedText } from './worker/saved-text';
import type { FoundModel, Given, Source } from './worker/types';

type Ask = typeof inWorker;

const LARGEST_COPY = 100_000_000;

/** The worker knows a file by its id, so each gets its own. */
let openings = 0;

/** A browser refuses a file that has changed on disk, so a copy takes its place. The worker reports one that cannot be read. */
export const bytesToKeep = async (file: Blob): Promise<ArrayBuffer | null> =>
  file.size > LARGEST_COPY ? null : file.arrayBuffer().catch(() => null);

async function openedOf({ name, content: given }: Given, ask: Ask): Promise<Opened['files'][number]> {
  const bytes = await bytesToKeep(given);
  if (bytes === null) return { name, content: given };
  const content = new Blob([bytes]);
  const text = savedText(new Uint8Array(bytes));
  if (text === undefined) return { name, content };
  // The worker meets a damaged model again, and reports it.
  return { name, content, model: await ask('load', { name, text }).catch(() => undefined) };
}

async function ifItsData(ask: Ask, source: Source, model?: FoundModel): Promise<FoundModel | undefined> {
  if (!model?.saved || !source.content) return undefined;
  const names = model.names ?? [model.saved.series.name ?? ''];
  return (await ask('hasColumns', { source, names }).catch(() => false)) ? model : undefined;
}

/** Tells saved models from data. One goes with the data that came with it, or with those that have its series. */
export async function openFiles(
  ask: Ask,
  given: readonly Given[],
  current: Source,
  held?: FoundModel,
): Promise<Opened> {
  const files = await Promise.all(given.map((file) => openedOf(file, ask)));
  const [model, data] = [files.find((file) => file.model)?.model, files.find((file) => !file.model)];
  if (model && data) return { files, carried: model };
  const source = data && { id: `opening-${++openings}`, name: data.name, content: data.content };
  return { files, carried: await ifItsData(ask, source ?? current, model ?? held) };
}
