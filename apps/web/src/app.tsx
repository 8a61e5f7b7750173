import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Header } from './components/header';
import { LazyTab } from './components/lazy-tab';
import { Workbench } from './components/workbench';
import { isOwnTab, type AnyTab, type OwnTab } from './tabs';
import { useFileDrop } from './use-file-drop';
import { useSettings } from './use-settings';
import type { Given } from './worker/types';

const FIRST_TAB = 'Forecast';

export function App(): VNode {
  const [tab, setTab] = useState<AnyTab>(FIRST_TAB);
  const [opened, setOpened] = useState<readonly OwnTab[]>([]);
  const [takers] = useState(() => new Map<AnyTab, (files: readonly Given[]) => void>());
  const settings = useSettings();

  const changeTab = (next: AnyTab): void => {
    setTab(next);
    if (isOwnTab(next) && !opened.includes(next)) setOpened([...opened, next]);
    scrollTo(0, 0);
  };
  const open = (files: readonly Given[]): void => {
    void settings.open(files).then((hasModel) => {
      // A search or a comparison would not use a saved model.
      if (isOwnTab(tab) || (hasModel && tab !== 'Fit' && tab !== 'Backtest')) changeTab(FIRST_TAB);
    });
  };
  const isDropping = useFileDrop((files) => (takers.get(tab) ?? open)(files));

  return (
    <>
      <Header tab={tab} onTab={changeTab} />
      <main>
        <div id="task" role="tabpanel" aria-labelledby={`tab-${tab}`} aria-busy={settings.isOpening}>
          {!isOwnTab(tab) && <Workbench tab={tab} settings={settings} onOpen={open} onTab={changeTab} />}
          {opened.map((own) => (
            <LazyTab
              key={own}
              tab={own}
              isShown={own === tab}
              settings={settings}
              takeFiles={(take) => takers.set(own, take)}
            />
          ))}
        </div>
      </main>
      <footer class="bottom">
        logvol is under the MIT licence. The real example data are under the GPL, and come from R (credited to
        Erste Bank AG, Vienna) and from fGarch.{' '}
        <a href="./licences.txt" target="_blank">
          Licences and credits
        </a>
      </footer>
      {isDropping && (
        <div class="drop">
          {takers.has(tab) ? 'Drop the files to add them' : 'Drop data or a saved model to open it'}
        </div>
      )}
    </>
  );
}
