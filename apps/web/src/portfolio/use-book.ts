import type { DecimalMark } from '@logvol/toolkit';
import { count, pastedCells, type CellFault, type PositionCells } from '@logvol/toolkit/internal';
import { useEffect, useRef, useState } from 'preact/hooks';
import { bytesToKeep } from '../open-files';
import { inWorker } from '../worker/client';
import { problemOf } from '../worker/problem';
import type { Given, Problem } from '../worker/types';
import { EXAMPLE_FILE, EXAMPLE_ROWS } from './example';
import type { LoadedCells, PriceFile } from './types';

export type Place = Pick<CellFault, 'row' | 'part'>;

type Rows = readonly PositionCells[];

/** What the last change of many cells did, or why it was refused. */
export interface Note {
  readonly text?: string;
  readonly warnings?: LoadedCells['warnings'];
  /** The rows as they were. */
  readonly before?: Rows;
  readonly problem?: Problem;
  /** Takes the cells again, once the user has said which decimal mark they have. */
  readonly retry?: (decimal: DecimalMark) => void;
}

interface State {
  readonly files: readonly PriceFile[];
  readonly rows: Rows;
  readonly note?: Note;
  readonly isTyping?: boolean;
}

export interface Book extends State {
  /** Files are on their way in. */
  readonly isOpening: boolean;
  edit(place: Place, text: string): void;
  /** Replaces the rows. With `text`, which says what was done, it can be undone. */
  setRows(rows: Rows, text?: string): void;
  /** Takes each file as positions if it has their header, and else as prices. */
  add(files: readonly Given[]): void;
  load(file: Given): void;
  paste(text: string, place: Place): void;
  remove(id: string): void;
}

export const EXAMPLE_ID = 'example';

/** A larger file is not searched for the header of a book, unless it is loaded as one. */
const LARGEST_GUESS = 1_000_000;

let opened = 0;

async function priceFile({ name, content }: Given): Promise<PriceFile> {
  const bytes = await bytesToKeep(content);
  return { id: `prices-${++opened}`, name, content: bytes ? new Blob([bytes]) : content };
}

/** The user's prices take the place of the example, and a file that of its namesake. Pasted tables all stay. */
function withPrices(old: State, file: PriceFile): State {
  const isPasted = file.name === 'pasted.csv';
  const name =
    isPasted && old.files.some((own) => own.name === file.name) ? `pasted-${file.id}.csv` : file.name;
  const files = [...old.files.filter((own) => own.id !== EXAMPLE_ID && own.name !== name), { ...file, name }];
  return { ...old, files, rows: old.rows === EXAMPLE_ROWS ? [] : old.rows, isTyping: false };
}

function withRows(old: State, rows: Rows, note?: Note): State {
  return { files: old.files, rows, note: note && { ...note, before: old.rows } };
}

function overlaid(rows: Rows, block: Rows, first: number): Rows {
  const length = Math.max(rows.length, first + block.length);
  return Array.from({ length }, (_, row) => ({ ...rows[row], ...block[row - first] }));
}

/** The price files and the cells of the positions. It starts with the example. */
export function useBook(): Book {
  const [state, setState] = useState<State>({ files: [], rows: EXAMPLE_ROWS });
  const [pending, setPending] = useState(1);
  const queue = useRef(Promise.resolve());

  /** Changes land in the order in which they were asked for. One that fails leaves the book as it was. */
  const inTurn = (work: (decimal?: DecimalMark) => Promise<void>, decimal?: DecimalMark): void => {
    setPending((waiting) => waiting + 1);
    queue.current = queue.current
      .then(() => work(decimal))
      .catch((error: unknown) => {
        const problem = problemOf(error);
        const retry =
          problem.code === 'ambiguous-number' ? (mark: DecimalMark) => inTurn(work, mark) : undefined;
        setState((old) => ({ ...old, note: { problem, retry } }));
      })
      .then(() => setPending((waiting) => waiting - 1));
  };
  const loadCells = async (file: Given, decimal?: DecimalMark): Promise<void> => {
    const { rows, warnings } = await inWorker('positionCells', { file, decimal });
    const text = `Took ${count(rows.length, 'position')} from ${file.name}.`;
    setState((old) => withRows(old, rows, { text, warnings }));
  };
  /** Whether the file was a book. Any fault but in its numbers or columns says that it is something else. */
  const tookBook = (file: Given, decimal?: DecimalMark): Promise<boolean> =>
    loadCells(file, decimal).then(
      () => true,
      (error: unknown) => {
        if (/^(ambiguous-|bad-value)/.test(problemOf(error).code ?? '')) throw error;
        return false;
      },
    );

  useEffect(() => {
    inTurn(async () => {
      const content = await inWorker('examplePrices', null);
      setState((old) => ({ ...old, files: [{ id: EXAMPLE_ID, name: EXAMPLE_FILE, content }] }));
    });
    setPending((waiting) => waiting - 1);
  }, []);

  return {
    ...state,
    isOpening: pending > 0,
    edit: ({ row, part }, text) =>
      setState((old) => ({
        files: old.files,
        rows: overlaid(old.rows, [{ [part]: text }], row),
        // Doubts about the columns outlast the chance to undo.
        note: { warnings: old.note?.warnings },
        isTyping: true,
      })),
    setRows: (rows, text) => setState((old) => withRows(old, rows, text ? { text } : undefined)),
    add(files) {
      for (const file of files)
        inTurn(async (decimal) => {
          if (file.content.size <= LARGEST_GUESS && (await tookBook(file, decimal))) return;
          const prices = await priceFile(file);
          setState((old) => withPrices(old, prices));
        });
    },
    load: (file) => inTurn((decimal) => loadCells(file, decimal)),
    paste: (text, { row, part }) =>
      inTurn(async (decimal) => {
        if (await tookBook({ name: 'the pasted cells', content: new Blob([text]) }, decimal)) return;
        const block = pastedCells(text, part, decimal);
        const note = { text: `Pasted ${count(block.length, 'row')}.` };
        setState((old) => withRows(old, overlaid(old.rows, block, row), note));
      }),
    remove: (id) =>
      setState((old) => ({ ...old, files: old.files.filter((file) => file.id !== id), isTyping: false })),
  };
}
