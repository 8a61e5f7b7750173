import type { OnOffer } from '@logvol/toolkit/internal';
import type { VNode } from 'preact';
import { controlId } from '../components/control';
import { save } from '../components/downloads';
import { FileButton } from '../components/file-button';
import { onPage, type Panels } from '../settings/panels';
import type { Outcome } from '../worker/types';
import { EXAMPLE_ID, type Book } from './use-book';

const MOST_NAMES = 6;

function seriesText({ usual }: OnOffer): string {
  const more = usual.length - MOST_NAMES;
  return `${usual.slice(0, MOST_NAMES).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

interface Props {
  readonly book: Book;
  readonly offers: readonly (Outcome<OnOffer> | undefined)[];
  readonly panels: Panels;
}

/** The price files with the series of each, and the way to bring in more. */
export function PriceFiles({ book, offers, panels }: Props): VNode {
  const id = controlId('prices');
  const about = (offer: Props['offers'][number]): VNode =>
    offer && 'problem' in offer ? (
      <p class="error" role="alert">
        {onPage(offer.problem, panels)}
      </p>
    ) : (
      <p class="hint">{offer ? seriesText(offer.value) : 'Reading…'}</p>
    );
  return (
    <div class="controls">
      <ul class="price-files" hidden={book.files.length === 0}>
        {book.files.map((file, i) => (
          <li key={file.id}>
            <strong>{file.id === EXAMPLE_ID ? 'Example: simulated prices' : file.name}</strong>
            {file.id === EXAMPLE_ID && (
              <button
                type="button"
                class="icon"
                aria-label="Download the example's prices"
                title={`Download ${file.name}`}
                onClick={() => save(file.name, file.content)}
              >
                ↓
              </button>
            )}
            <button
              type="button"
              class="icon"
              aria-label={`Remove ${file.name}`}
              onClick={() => {
                book.remove(file.id);
                document.getElementById(id)?.focus();
              }}
            >
              ×
            </button>
            {about(offers[i])}
          </li>
        ))}
      </ul>
      <FileButton id={id} class="button primary" multiple aria-describedby={`${id}-note`} onFiles={book.add}>
        Add price files
      </FileButton>
      <p class="hint" id={`${id}-note`}>
        Or drop them anywhere, with the positions file if you like.
      </p>
    </div>
  );
}
