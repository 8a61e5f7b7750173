import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { TABS, type AnyTab } from '../tabs';

const THEME_KEY = 'logvol-theme';

/** A browser may forbid storage. The theme then lasts for the visit. */
function withStorage<Value>(use: (storage: Storage) => Value): Value | null {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

function ThemePicker(): VNode {
  const [theme, setTheme] = useState(() => withStorage((storage) => storage.getItem(THEME_KEY)) ?? 'system');
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  const choose = (chosen: string): void => {
    setTheme(chosen);
    withStorage((storage) => storage.setItem(THEME_KEY, chosen));
  };
  return (
    <select
      class="theme"
      aria-label="Theme"
      value={theme}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
    >
      <option value="system">System theme</option>
      <option value="light">Light</option>
      <option value="dark">Dark</option>
    </select>
  );
}

/** Arrows move among the tabs and Enter opens one, since opening may start long work. */
function moveFocus(event: KeyboardEvent): void {
  const tabs = [...(event.currentTarget as Element).querySelectorAll('button')];
  const at = tabs.indexOf(event.target as HTMLButtonElement);
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  tabs.at(to)?.focus();
}

export function Header({ tab, onTab }: { tab: AnyTab; onTab: (tab: AnyTab) => void }): VNode {
  return (
    <header class="top">
      <a class="skip" href="#result">
        Skip to the result
      </a>
      <h1>
        <img src="./icon.svg" alt="" width={24} height={24} />
        logvol
      </h1>
      <div class="tabs" role="tablist" aria-label="Task" onKeyDown={moveFocus}>
        {TABS.map((name) => (
          <button
            type="button"
            role="tab"
            id={`tab-${name}`}
            aria-selected={name === tab}
            aria-controls="task"
            tabIndex={name === tab ? 0 : -1}
            onClick={() => onTab(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <p class="private">Your data stay in this browser</p>
      <ThemePicker />
    </header>
  );
}
