import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Choices } from '../settings/field';

/** With this many choices there are All and None, then a search, and then a box that scrolls. */
const FOR_ALL = 3;
const FOR_SEARCH = 9;
const FOR_SCROLL = 40;

interface Props {
  readonly id: string;
  readonly label: string;
  readonly note?: string;
  readonly choices: Choices;
  readonly ticked: readonly string[];
  readonly onChange: (ticked: readonly string[]) => void;
}

/** Choices of which any may be ticked. All and None act on those that the search leaves. */
export function Boxes({ id, label, note, choices, ticked, onChange }: Props): VNode {
  const [typed, setTyped] = useState('');
  const search = choices.length >= FOR_SEARCH ? typed.trim().toLowerCase() : '';
  const shown = choices.filter(([, text]) => text.toLowerCase().includes(search));
  const keys = shown.map(([key]) => key);
  const without = (some: readonly string[]): string[] => ticked.filter((key) => !some.includes(key));
  return (
    <fieldset class="control ticks" id={id} tabIndex={-1} aria-describedby={note}>
      <legend>
        {label}
        {choices.length >= FOR_SEARCH && ` (${ticked.length} of ${choices.length})`}
      </legend>
      {choices.length >= FOR_ALL && (
        <div class="all-or-none">
          <button type="button" onClick={() => onChange([...new Set([...ticked, ...keys])])}>
            All
          </button>
          <button type="button" onClick={() => onChange(without(keys))}>
            None
          </button>
        </div>
      )}
      {choices.length >= FOR_SEARCH && (
        <input
          type="text"
          aria-label={`Search ${label}`}
          placeholder="Search"
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
      )}
      <div class={choices.length > FOR_SCROLL ? 'boxes long' : 'boxes'}>
        {shown.map(([key, text]) => (
          <label key={key}>
            <input
              type="checkbox"
              checked={ticked.includes(key)}
              onChange={() => onChange(ticked.includes(key) ? without([key]) : [...ticked, key])}
            />
            <span>{text}</span>
          </label>
        ))}
        {shown.length === 0 && <p class="hint">Nothing matches.</p>}
      </div>
    </fieldset>
  );
}
