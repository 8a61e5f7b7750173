import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { FILE_CONTROL } from '../settings/faults';
import { pasted } from '../use-file-drop';
import type { Settings } from '../use-settings';
import type { Given } from '../worker/types';
import { ControlError, controlId } from './control';
import { FileButton } from './file-button';

interface Props {
  readonly settings: Settings;
  readonly error?: string;
  readonly onOpen: (files: readonly Given[]) => void;
}

/** Chooses among the data at hand, or brings in more. */
export function DataPicker({ settings, error, onOpen }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const text = useRef<HTMLTextAreaElement>(null);
  const id = controlId(FILE_CONTROL);

  const showDialog = (): void => {
    text.current?.form?.reset();
    dialog.current?.showModal();
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    onOpen(pasted(text.current?.value ?? ''));
    dialog.current?.close();
  };
  return (
    <div class="controls picker">
      <div class="control">
        <label for="data-set">Data set</label>
        <select
          id="data-set"
          value={settings.current.source.id}
          onChange={({ currentTarget }) => settings.choose(currentTarget.value)}
        >
          {settings.sets.map(({ source, label }) => (
            <option key={source.id} value={source.id}>
              {label}
            </option>
          ))}
        </select>
      </div>
      <FileButton
        id={id}
        class="button primary half"
        multiple
        aria-describedby={`${id}-note`}
        onFiles={onOpen}
      >
        Choose files
      </FileButton>
      <button type="button" class="button half" onClick={showDialog}>
        Paste data
      </button>
      {error ? (
        <ControlError id={FILE_CONTROL} message={error} />
      ) : (
        <p class="hint" id={`${id}-note`}>
          {settings.opened.length > 1
            ? `Opened ${settings.opened.join('; ')}. Each is under “Data set”.`
            : 'Or drop CSV, Excel, JSON or Parquet files, or a saved model, anywhere.'}
        </p>
      )}
      <dialog ref={dialog} aria-labelledby="paste-title">
        <form onSubmit={submit}>
          <h2 id="paste-title">Paste a table</h2>
          <label for="paste-text">Rows from a spreadsheet, CSV or JSON</label>
          <textarea
            id="paste-text"
            ref={text}
            rows={12}
            required
            spellcheck={false}
            placeholder={'Date,Close\n2024-01-02,101.5'}
          />
          <div class="actions">
            <button type="button" class="button" onClick={() => dialog.current?.close()}>
              Close
            </button>
            <button class="button primary">Use these data</button>
          </div>
        </form>
      </dialog>
    </div>
  );
}
