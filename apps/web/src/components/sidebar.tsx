import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { firstColumn } from '../settings/data-fields';
import type { Context, Value } from '../settings/field';
import { choosesModel, chosenModel } from '../settings/model-fields';
import { FILE_CONTROL, type Fault, type Panels } from '../settings/panels';
import type { Settings } from '../use-settings';
import { DataPicker } from './data-picker';
import { Panel } from './panel';
import { describeSeries } from './reading';

interface Props {
  readonly settings: Settings;
  readonly context: Context;
  readonly panels: Panels;
  readonly fault?: Fault;
  readonly onOpen: (name: string, content: Blob) => void;
}

const MODEL_TITLES = new Map([
  ['Compare', 'In every model'],
  ['Select', 'General model'],
]);

export function Sidebar({ settings, context, panels, fault, onOpen }: Props): VNode {
  const { tab, values, reading } = context;
  const onChange = (id: string, value: Value, isTyping?: boolean): void => {
    const others = [values.others ?? []].flat().filter((key) => value !== '' && key !== value);
    // Further series need the first by name, and the first is not among them.
    if (id === 'others') settings.change({ column: firstColumn(context), others: value });
    else if (id === 'column') settings.change({ column: value, others });
    else settings.change({ [id]: value }, isTyping);
  };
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
        more="Filter and file format"
        fields={panels.data}
        {...common}
      >
        <DataPicker
          settings={settings}
          error={fault?.control === FILE_CONTROL ? fault.message : undefined}
          onOpen={onOpen}
        />
        {reading?.series && <p class="understood">{describeSeries(reading.series)}</p>}
      </Panel>
      {panels.model.length > 0 && (
        <Panel
          key="model"
          title={MODEL_TITLES.get(tab) ?? 'Specification'}
          gist={choosesModel(context) ? chosenModel(context).name : undefined}
          more="Terms and estimation"
          fields={panels.model}
          {...common}
        />
      )}
    </aside>
  );
}
