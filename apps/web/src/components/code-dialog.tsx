import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { commandOf, ITS_DATA, typeScriptOf } from '../recipe';

export function Snippet({ title, code, how }: { title: string; code: string; how?: VNode }): VNode {
  const [note, setNote] = useState('');
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(code);
      setNote('Copied');
    } catch {
      setNote('Select the text to copy it');
    }
  };
  return (
    <div class="snippet">
      <div class="actions">
        <h3>{title}</h3>
        <span role="status">{note}</span>
        <button type="button" class="button" aria-label={`Copy ${title}`} onClick={copy}>
          Copy
        </button>
      </div>
      <pre role="region" aria-label={title} tabIndex={0}>
        <code>{code}</code>
      </pre>
      {how && <p class="hint">{how}</p>}
    </div>
  );
}

interface DialogProps {
  /** Of the button that opens it. */
  readonly label: string;
  readonly title: string;
  readonly disabled: boolean;
  readonly children: ComponentChildren;
}

export function SnippetDialog({ label, title, disabled, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [isOpen, setOpen] = useState(false);
  useLayoutEffect(() => dialog.current?.showModal(), [isOpen]);
  return (
    <>
      <button
        type="button"
        class="button"
        aria-haspopup="dialog"
        disabled={disabled}
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {isOpen && (
        <dialog ref={dialog} aria-labelledby="code-title" onClose={() => setOpen(false)}>
          <h2 id="code-title">{title}</h2>
          {children}
          <div class="actions">
            <button type="button" class="button" onClick={() => dialog.current?.close()}>
              Close
            </button>
          </div>
        </dialog>
      )}
    </>
  );
}

/** The command and the TypeScript that give the same result. */
export function CodeDialog({
  recipe,
  disabled,
}: {
  recipe: Parameters<typeof commandOf>[0];
  disabled: boolean;
}): VNode {
  return (
    <SnippetDialog label="Show code" title="The same result in code" disabled={disabled}>
      <p>
        Install logvol in the folder of your data, with <code>npm install git+file:///path/to/logvol</code>.
        {recipe.file === 'pasted.csv' && ' Save the pasted table there as pasted.csv.'}
        {recipe.file === ITS_DATA && ` Put the saved model's data there as ${ITS_DATA}.`}
        {recipe.prices && ` Put the price files there, and download the positions as ${recipe.file}.`}
        {recipe.holidays === 'holidays.csv' && ' Save the holidays there as holidays.csv.'}
        {recipe.future && ` Save the future values there as ${recipe.future}.`}
      </p>
      <Snippet
        title="Command"
        code={commandOf(recipe)}
        how={
          <>
            Run it there with <code>npx</code> in front.
          </>
        }
      />
      <Snippet
        title="TypeScript"
        code={typeScriptOf(recipe)}
        how={
          <>
            It is plain JavaScript too: save it there as <code>run.mjs</code>, and run{' '}
            <code>node run.mjs</code>.
          </>
        }
      />
    </SnippetDialog>
  );
}
