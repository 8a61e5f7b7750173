import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { changeOf } from '../settings/data-fields';
import type { Context, Value } from '../settings/field';
import { choosesModel, chosenModel } from '../settings/model-fields';
import { FILE_CONTROL, type Fault } from '../settings/faults';
import type { Panels } from '../settings/panels';
import type { Given } from '../worker/types';
import type { Settings } from '../use-settings';
import { DataPicker } from './data-picker';
import { Panel } from './panel';

interface Props {
  readonly settings: Settings;
  readonly context: Context;
  readonly panels: Panels;
  readonly fault?: Fault;
  readonly onOpen: (files: readonly Given[]) => void;
}

const MODEL_TITLES = new Map([
  ['Compare', 'Models'],
  ['Select', 'General model'],
]);

export function Sidebar({ settings, context, panels, fault, onOpen }: Props): VNode {
  const { tab, held } = context;
  const onChange = (id: string, value: Value, isTyping?: boolean): void =>
    settings.change(changeOf(id, value, context), tab, isTyping);
  const root = useRef<HTMLElement>(null);
  useLayoutEffect(() => void root.current?.scrollTo(0, 0), [tab]);
  const common = { context, fault, onChange };
  return (
    <aside ref={root} class="sidebar" aria-label="Settings">
      {panels.task.length > 0 && (
        <Panel key={tab} title={`${tab} settings`} more="More settings" fields={panels.task} {...common} />
      )}
      <Panel
        key="data"
        title="Data"
        gist={settings.current.label}
        more="Filter, holidays and file format"
        fields={panels.data}
        {...common}
      >
        <DataPicker
          settings={settings}
          error={fault?.control === FILE_CONTROL ? fault.message : undefined}
          onOpen={onOpen}
        />
      </Panel>
      {panels.model.length > 0 && (
        <Panel
          key="model"
          title={MODEL_TITLES.get(tab) ?? 'Specification'}
          gist={choosesModel(context) ? chosenModel(context).name : undefined}
          more="Terms and estimation"
          fields={panels.model}
          {...common}
        >
          {held && (
            <p class="understood">
              {held.origin}. A change below makes a model of your own.{' '}
              <button type="button" class="link" onClick={() => settings.hold()}>
                Back to the earlier model
              </button>
            </p>
          )}
        </Panel>
      )}
    </aside>
  );
}
