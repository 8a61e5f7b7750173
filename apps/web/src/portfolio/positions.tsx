import { formatCsv, type PositionRow } from '@logvol/toolkit';
import { count, isAmount, POSITION_PARTS, type CellFault } from '@logvol/toolkit/internal';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { save } from '../components/downloads';
import { FileButton } from '../components/file-button';
import { onPage, type Panels } from '../settings/panels';
import { cellId, HEADINGS, PAGE_ROWS, PositionsTable } from './positions-table';
import type { Book, Place } from './use-book';

const MOST_FAULTS = 3;
const FIRST_VALUE = 100_000;

function csvOf(positions: readonly PositionRow[]): Blob {
  const columns = POSITION_PARTS.filter((part) => positions.some((position) => part in position)).map(
    (part) => ({
      name: part,
      values: positions.map((position) => position[part] ?? (isAmount(part) ? NaN : '')) as string[],
    }),
  );
  return new Blob([...formatCsv(columns)], { type: 'text/csv' });
}

/** What the last change of many cells did, with the way back, or why it was refused. */
function LastChange({ book, panels }: { book: Book; panels: Panels }): VNode {
  const { text, warnings = [], before, problem, retry } = book.note ?? {};
  return (
    <div role="status">
      {(text || warnings.length > 0) && (
        <p class={warnings.length > 0 ? 'understood doubt' : 'understood'}>
          {[text, ...warnings.map((warning) => onPage(warning, panels))].join(' ')}{' '}
          {before && (
            <button type="button" class="link" onClick={() => book.setRows(before)}>
              Undo
            </button>
          )}
        </p>
      )}
      {problem && <p class="error">{onPage(problem, panels)} The table is unchanged.</p>}
      {retry && (
        <div class="next">
          <button type="button" class="button" onClick={() => retry('.')}>
            Decimal mark: Point
          </button>
          <button type="button" class="button" onClick={() => retry(',')}>
            Decimal mark: Comma
          </button>
        </div>
      )}
    </div>
  );
}

interface Props {
  readonly book: Book;
  readonly positions: readonly PositionRow[];
  readonly faults: readonly CellFault[];
  /** The names to suggest. */
  readonly series: readonly string[];
  readonly panels: Panels;
}

/** The table of positions, with what fills it and what is wrong in it. */
export function Positions({ book, positions, faults, series, panels }: Props): VNode {
  const [page, setPage] = useState(0);
  const [focus, setFocus] = useState<Place>();
  useLayoutEffect(() => {
    const input = focus && (document.getElementById(cellId(focus)) as HTMLInputElement | null);
    input?.focus();
    input?.select();
  }, [focus]);
  const goTo = ({ row, part }: Place): void => {
    setPage(Math.floor(row / PAGE_ROWS));
    setFocus({ row, part });
  };
  const lastPage = Math.floor(book.rows.length / PAGE_ROWS);
  const shownPage = Math.min(page, lastPage);
  const amount = FIRST_VALUE.toLocaleString('en');
  const holdAll = (): void =>
    book.setRows(
      series.map((name) => ({ name, value: String(FIRST_VALUE) })),
      `Each series has a value of ${amount}.`,
    );
  return (
    <details class="positions" open>
      <summary>
        <h2>Positions</h2> <span class="gist">{positions.length}</span>
        {faults.length > 0 && <span class="badge">{count(faults.length, 'wrong cell')}</span>}
      </summary>
      <PositionsTable {...{ book, faults, series }} first={shownPage * PAGE_ROWS} onFocus={goTo} />
      <div class="next">
        <FileButton id="control-positions" onFiles={([file]) => book.load(file)}>
          Load positions
        </FileButton>
        {positions.length === 0 && series.length > 0 ? (
          <button type="button" class="button primary" onClick={holdAll}>
            Hold {amount} of each series
          </button>
        ) : (
          <>
            <button
              type="button"
              class="button download"
              aria-label="Download book.csv"
              disabled={positions.length === 0 || faults.length > 0}
              onClick={() => save('book.csv', csvOf(positions))}
            >
              book.csv
            </button>
            <button type="button" class="button" onClick={() => book.setRows([], 'Cleared the table.')}>
              Clear
            </button>
          </>
        )}
        {lastPage > 0 && (
          <select
            aria-label="Rows shown"
            value={shownPage}
            onChange={({ currentTarget }) => setPage(Number(currentTarget.value))}
          >
            {Array.from({ length: lastPage + 1 }, (_, i) => (
              <option value={i}>
                Rows {i * PAGE_ROWS + 1} to {Math.min((i + 1) * PAGE_ROWS, book.rows.length + 1)}
              </option>
            ))}
          </select>
        )}
        <p class="hint">Paste from a spreadsheet into any cell. Cells with their header replace the table.</p>
      </div>
      <LastChange book={book} panels={panels} />
      <div aria-live="polite">
        {faults.slice(0, MOST_FAULTS).map((fault) => (
          <p class="error">
            <button type="button" class="link" onClick={() => goTo(fault)}>
              {HEADINGS[fault.part][0]}, row {fault.row + 1}
            </button>
            : {fault.message}
          </p>
        ))}
      </div>
    </details>
  );
}
