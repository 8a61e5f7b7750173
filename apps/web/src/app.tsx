import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Header } from './components/header';
import { LazyPlayground } from './components/lazy-playground';
import { Result } from './components/result';
import { Sidebar } from './components/sidebar';
import type { Tab } from './settings/field';
import { faultOf, panelsOf } from './settings/panels';
import { planOf } from './settings/plan';
import { useAnalysis } from './use-analysis';
import { useFileDrop } from './use-file-drop';
import { useSettings } from './use-settings';

export function App(): VNode {
  const [tab, setTab] = useState<Tab>('Fit');
  const settings = useSettings();
  const { values, current, isTyping } = settings;
  const analysis = useAnalysis(planOf(current.source, { tab, values }), current.source.id, tab, isTyping);
  const context = { tab, values, reading: analysis.reading };
  const panels = panelsOf(context);
  const fault = analysis.problem && faultOf(analysis.problem, panels);

  const open = (name: string, content: Blob): void => {
    settings.open(name, content);
    setTab((old) => (old === 'Playground' ? 'Fit' : old));
  };
  const isDropping = useFileDrop(open);
  const changeTab = (next: Tab): void => {
    setTab(next);
    scrollTo(0, 0);
  };

  return (
    <>
      <Header tab={tab} onTab={changeTab} />
      <main>
        <div id="task" role="tabpanel" aria-labelledby={`tab-${tab}`}>
          {tab === 'Playground' ? (
            <div id="result" class="wide" tabIndex={-1}>
              <LazyPlayground />
            </div>
          ) : (
            <div class="workbench">
              <Sidebar settings={settings} context={context} panels={panels} fault={fault} onOpen={open} />
              <Result
                tab={tab}
                name={current.source.name}
                analysis={analysis}
                panels={panels}
                fault={fault}
              />
            </div>
          )}
        </div>
      </main>
      <footer class="bottom">
        logvol is under the MIT licence. The real example data are under the GPL, and come from R (credited to
        Erste Bank AG, Vienna) and from fGarch.{' '}
        <a href="./licences.txt" target="_blank">
          Licences and credits
        </a>
      </footer>
      {isDropping && <div class="drop">Drop the file to open it</div>}
    </>
  );
}
