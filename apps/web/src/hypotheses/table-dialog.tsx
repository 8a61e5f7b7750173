import type { VNode } from 'preact';
import { Snippet, SnippetDialog } from '../components/code-dialog';
import type { Answer } from '../worker/types';
import './tables.css';

/** A result's tables, to copy. */
export function TableDialog({
  tables,
  disabled,
}: Pick<Required<Answer>, 'tables'> & { disabled: boolean }): VNode {
  return (
    <SnippetDialog label="Copy table" title="The tests as a table" disabled={disabled}>
      <div class="tables">
        <Snippet title="LaTeX" code={tables.LaTeX} />
        <Snippet title="Markdown" code={tables.Markdown} />
      </div>
    </SnippetDialog>
  );
}
