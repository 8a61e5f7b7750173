import type { VNode } from 'preact';
import { valueOf, type Choices, type Context, type Field, type Value } from '../settings/field';
import { Boxes } from './boxes';
import { FileButton } from './file-button';

interface Props {
  readonly field: Field;
  readonly context: Context;
  readonly error?: string;
  readonly onChange: (value: Value, isTyping?: boolean) => void;
}

export const controlId = (id: string): string => `control-${id}`;

export function ControlError({ id, message }: { id: string; message: string }): VNode {
  return (
    <p class="error" id={`${controlId(id)}-note`} role="alert">
      {message}
    </p>
  );
}

/** A value that is no longer among the choices stays in sight, so that it can be changed. */
function including(choices: Choices, values: readonly string[]): Choices {
  const lost = values.filter((value) => !choices.some(([key]) => key === value));
  return [...choices, ...lost.map((value) => [value, value] as const)];
}

/** One labelled control, with its hint or its error below. */
export function Control({ field, context, error, onChange }: Props): VNode {
  const { label, hint, placeholder } = field;
  const id = controlId(field.id);
  const choices = typeof field.choices === 'function' ? field.choices(context) : field.choices;
  const value = valueOf(field, context);
  const note = error || hint ? `${id}-note` : undefined;
  const common = { id, 'aria-describedby': note, 'aria-invalid': error ? true : undefined };

  const boxes = (ticked: readonly string[]): VNode => (
    <Boxes {...{ id, label, note, ticked, onChange }} choices={including(choices ?? [], ticked)} />
  );
  const table = (text: string): VNode => (
    <div class="control">
      <label for={id}>{label}</label>
      <textarea
        {...common}
        rows={text.includes('\n') ? 5 : 2}
        value={text}
        placeholder={placeholder}
        spellcheck={false}
        onInput={({ currentTarget }) => onChange(currentTarget.value, true)}
      />
      <FileButton accept=".csv,.tsv,.txt,.json" onFiles={([file]) => file.content.text().then(onChange)}>
        Read them from a file
      </FileButton>
    </div>
  );
  const single = (text: string): VNode => (
    <div class={field.half ? 'control half' : 'control'}>
      <label for={id} title={field.help}>
        {label}
      </label>
      {choices ? (
        <select {...common} value={text} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
          {including(choices, [text]).map(([key, name]) => (
            <option key={key} value={key}>
              {name}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...common}
          type="text"
          value={text}
          placeholder={placeholder}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          onInput={({ currentTarget }) => onChange(currentTarget.value, true)}
        />
      )}
    </div>
  );
  return (
    <>
      {field.many ? boxes([value ?? []].flat()) : (field.table ? table : single)(String(value ?? ''))}
      {error && <ControlError id={field.id} message={error} />}
      {hint && !error && (
        <p class="hint" id={note}>
          {hint}
        </p>
      )}
    </>
  );
}
