import { Fragment, type ComponentChildren, type VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { isSet, type Context, type Field, type Value } from '../settings/field';
import type { Fault } from '../settings/faults';
import { Control } from './control';

interface Props {
  readonly title: string;
  /** What is chosen, for when the panel is closed. */
  readonly gist?: string;
  /** The title of the folded controls. */
  readonly more?: string;
  readonly fields: readonly Field[];
  readonly context: Context;
  readonly fault?: Fault;
  readonly onChange: (id: string, value: Value, isTyping?: boolean) => void;
  readonly children?: ComponentChildren;
}

/** A group of controls. On a narrow screen it starts closed, so that the result comes first; an error opens it. */
export function Panel({ title, gist, more, fields, context, fault, onChange, children }: Props): VNode {
  const root = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (root.current) root.current.open = matchMedia('(min-width: 900px)').matches;
  }, []);
  useEffect(() => {
    const error = root.current?.querySelector('.error');
    if (!error) return;
    for (const fold of [root.current, error.closest('details')]) if (fold) fold.open = true;
    error.scrollIntoView({ block: 'nearest' });
  }, [fault?.control, fault?.message]);

  const control = (field: Field): VNode => (
    <Control
      key={field.id}
      field={field}
      context={context}
      error={fault?.control === field.id ? fault.message : undefined}
      onChange={(value, isTyping) => onChange(field.id, value, isTyping)}
    />
  );
  const folded = fields.filter((field) => field.more);
  const groups = [...new Set(folded.map(({ group }) => group))];
  const inUse = folded.filter(({ id }) => isSet(context.values[id])).length;
  return (
    <details class="panel" ref={root}>
      <summary>
        <span class="panel-title">{title}</span> <span class="gist">{gist}</span>
      </summary>
      {children}
      <div class="controls">{fields.filter((field) => !field.more).map(control)}</div>
      {folded.length > 0 && (
        <details class="more">
          <summary>
            {more} {inUse > 0 && <span class="badge">{inUse} set</span>}
          </summary>
          {groups.map((group) => (
            <Fragment key={group}>
              {groups.length > 1 && <p class="group">{group}</p>}
              <div class="controls">{folded.filter((field) => field.group === group).map(control)}</div>
            </Fragment>
          ))}
        </details>
      )}
    </details>
  );
}
