import { isAmount, POSITION_PARTS, type CellFault } from '@logvol/toolkit/internal';
import type { VNode } from 'preact';
import type { Book, Place } from './use-book';

/** More rows than this are shown a page at a time, so that typing stays quick. */
export const PAGE_ROWS = 50;

export const HEADINGS: Readonly<Record<Place['part'], readonly [label: string, help: string]>> = {
  name: ['Name', 'A series of the price files. 1/NAME is its reciprocal.'],
  value: ['Value', "In the book's currency, negative if the position is short."],
  quantity: ['Quantity', 'In place of a value. It is valued at the last price.'],
  multiplier: ['Multiplier', 'The size of a contract.'],
  fx: ['FX', "The series by which the price is multiplied to be in the book's currency."],
  proxy: ['Proxy', 'The series whose returns stand in before the first price.'],
  group: ['Group', 'A desk, a sector or any other label.'],
};

export const cellId = ({ row, part }: Place): string => `cell-${row}-${part}`;

interface Props {
  readonly book: Book;
  readonly faults: readonly CellFault[];
  readonly series: readonly string[];
  /** The first row that is shown. */
  readonly first: number;
  readonly onFocus: (place: Place) => void;
}

/** The cells of the positions. An empty row always follows the last, and takes a new one. */
export function PositionsTable({ book, faults, series, first, onFocus }: Props): VNode {
  const { rows } = book;
  const wrong = new Map(faults.map((fault) => [cellId(fault), fault.message]));

  const cell = (place: Place): VNode => {
    const { row, part } = place;
    const id = cellId(place);
    const takesSeries = part !== 'group' && !isAmount(part);
    const onKeyDown = (event: KeyboardEvent): void => {
      // In a cell with suggestions, the arrows choose among those.
      const arrows = takesSeries ? {} : { ArrowDown: 1, ArrowUp: -1 };
      const steps: Record<string, number | undefined> = { Enter: event.shiftKey ? -1 : 1, ...arrows };
      const step = steps[event.key];
      if (step === undefined || event.isComposing || row + step < 0 || row + step > rows.length) return;
      event.preventDefault();
      onFocus({ row: row + step, part });
    };
    const onPaste = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (!/[\t\n]/.test(text)) return;
      event.preventDefault();
      book.paste(text, place);
    };
    return (
      <td key={part} class={isAmount(part) ? 'amount' : undefined}>
        <input
          id={id}
          type="text"
          value={rows[row]?.[part] ?? ''}
          list={takesSeries ? 'book-series' : undefined}
          placeholder={row === rows.length && part === 'name' ? 'New row' : undefined}
          aria-label={`${HEADINGS[part][0]}, row ${row + 1}`}
          aria-invalid={wrong.has(id) || undefined}
          title={wrong.get(id)}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          onInput={({ currentTarget }) => book.edit(place, currentTarget.value)}
          onKeyDown={onKeyDown}
          onPaste={onPaste}
        />
      </td>
    );
  };
  const remove = (row: number): void => {
    book.setRows(
      rows.filter((_, other) => other !== row),
      `Removed row ${row + 1}.`,
    );
    onFocus({ row, part: 'name' });
  };
  const shown = Array.from({ length: Math.min(PAGE_ROWS, rows.length + 1 - first) }, (_, i) => first + i);
  return (
    <div class="sheet">
      <table aria-label="Positions">
        <thead>
          <tr>
            <th scope="col">
              <span class="unseen">Row</span>
            </th>
            {POSITION_PARTS.map((part) => (
              <th scope="col" class={isAmount(part) ? 'amount' : part} title={HEADINGS[part][1]}>
                {HEADINGS[part][0]}
              </th>
            ))}
            <th scope="col">
              <span class="unseen">Remove</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
            <tr key={row}>
              <th scope="row">{row + 1}</th>
              {POSITION_PARTS.map((part) => cell({ row, part }))}
              <td>
                {row < rows.length && (
                  <button
                    type="button"
                    class="icon"
                    aria-label={`Remove row ${row + 1}`}
                    onClick={() => remove(row)}
                  >
                    ×
                  </button>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <datalist id="book-series">
        {series.map((name) => (
          <option value={name} />
        ))}
      </datalist>
    </div>
  );
}
