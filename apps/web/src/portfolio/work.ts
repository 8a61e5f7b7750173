// The worker's side of the Portfolio tab. It is loaded with the first request for it.
import {
  formatCsv,
  readBook,
  runJob,
  type BacktestResult,
  type Job,
  type NamedFile,
  type RiskResult,
} from '@logvol/toolkit';
import { csvColumns, readPositionCells, seriesOnOffer } from '@logvol/toolkit/internal';
import { contentOf } from '../worker/read';
import type { Answer, Given, Request, Watch } from '../worker/types';
import { examplePrices } from './example-prices';
import type { BookInput, BookOperations, Light } from './types';

const POINTS = 20_000;

type Done = Answer & { readonly csv: Blob };

/** The last result of each command, so that neither a download nor a return to it runs it again. */
const kept = new Map<string | undefined, { key: string; done: Done }>();

const named = async (file: Given): Promise<NamedFile> => ({
  name: file.name,
  content: await contentOf({ id: '', ...file }),
});

async function* inTurn(files: readonly Given[]): AsyncGenerator<NamedFile> {
  for (const file of files) yield named(file);
}

function lightsOf({ levels }: BacktestResult): Light[] {
  return Object.entries(levels).flatMap(([level, { trafficLight }]) =>
    trafficLight ? { ...trafficLight, level: Number(level) } : [],
  );
}

/** The view and the CSV of a request's job on a book. */
export async function runBook({ read, job }: Request, input: BookInput, watch: Watch): Promise<Done> {
  const key = JSON.stringify([input, read, job]);
  const last = kept.get(job?.command);
  if (last?.key === key) return last.done;
  const { signal, onProgress } = watch;
  // JSON keeps names as they are, where CSV would guard them against a spreadsheet.
  const positions = { name: 'the positions', content: JSON.stringify(input.positions) };
  const { book, warnings } = await readBook(positions, inTurn(input.files), { ...read, signal });
  const whole = { ...job, book, table: true, view: { points: POINTS } } as Job;
  const result = (await runJob(whole, { signal, onProgress })) as Required<RiskResult | BacktestResult>;
  const done = {
    view: { ...result.view, warnings: [...result.view.warnings, ...warnings] },
    series: undefined,
    lights: 'forecasts' in result ? lightsOf(result) : undefined,
    csv: new Blob([...formatCsv(csvColumns(result.table))], { type: 'text/csv' }),
  };
  kept.set(job?.command, { key, done });
  return done;
}

export const operations: BookOperations = {
  examplePrices,
  seriesOf: async ({ file, read }, { signal }) => seriesOnOffer(await named(file), { ...read, signal }),
  positionCells: async ({ file, decimal }) => readPositionCells(await named(file), decimal),
};
