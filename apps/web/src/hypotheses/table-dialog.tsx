import type { VNode } from 'preact';
import { Snippet, SnippetDialog } from '../components/code-dialog';
import type { Answer } from '../worker/types';

/** A result's tables, to copy. */
export function TableDialog({
  tables,
  disabled,
}: Pick<Required<Answer>, 'tables'> & { disabled: boolean }): VNode {
  return (
    <SnippetDialog label="Copy table" title="The tests as a table" disabled={disabled}>
      <Snippet title="LaTeX" code={tables.LaTeX} how={<>It needs the package booktabs.</>} />
      <Snippet title="Markdown" code={tables.Markdown} />
    </SnippetDialog>
  );
}
