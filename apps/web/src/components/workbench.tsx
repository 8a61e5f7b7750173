import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Tab } from '../settings/field';
import { faultOf } from '../settings/faults';
import { panelsOf } from '../settings/panels';
import { planOf } from '../settings/plan';
import { useAnalysis } from '../use-analysis';
import type { Settings } from '../use-settings';
import type { FoundModel, Given } from '../worker/types';
import { Result } from './result';
import { Sidebar } from './sidebar';

interface Props {
  readonly tab: Tab;
  readonly settings: Settings;
  readonly onOpen: (files: readonly Given[]) => void;
  readonly onTab: (tab: Tab) => void;
}

/** The controls of a task, beside its result. */
export function Workbench({ tab, settings, onOpen, onTab }: Props): VNode {
  const { source } = settings.current;
  const chosen = settings.contextOn(tab);
  const analysis = useAnalysis(planOf(source, chosen), source.id, tab, settings.isTyping);
  const context = { ...chosen, reading: analysis.reading };
  const panels = panelsOf(context);
  const fault = analysis.problem && faultOf(analysis.problem, panels, context);

  const result = analysis.status === 'done' ? analysis.result : undefined;
  useLayoutEffect(() => {
    if (result?.models?.length) settings.offer(result.models[0], result.request);
  }, [result]);
  const onNext = (next: Tab, model?: FoundModel): void => {
    if (model) settings.hold(model);
    onTab(next);
    document.getElementById('result')?.focus({ preventScroll: true });
  };

  return (
    <div class="workbench">
      <Sidebar settings={settings} context={context} panels={panels} fault={fault} onOpen={onOpen} />
      <Result
        tab={tab}
        data={settings.current}
        analysis={analysis}
        panels={panels}
        fault={fault}
        onNext={onNext}
      />
    </div>
  );
}
