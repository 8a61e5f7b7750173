import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { TableDialog } from '../hypotheses/table-dialog';
import type { Fault } from '../settings/faults';
import type { Tab } from '../settings/field';
import { viewOnPage, type Panels } from '../settings/panels';
import type { DataSet } from '../settings/session';
import { subjectOf } from '../settings/subject';
import type { Analysis } from '../use-analysis';
import { Downloads } from './downloads';
import { NextSteps, type OnNext } from './next-steps';
import { ReadingPanel } from './reading';
import { Status } from './status';
import { ViewPanel } from './view';

interface Props {
  readonly tab: Tab;
  readonly data: DataSet;
  readonly analysis: Analysis;
  readonly panels: Panels;
  readonly fault?: Fault;
  readonly onNext: OnNext;
}

export function Subject({ rows }: { rows: ReturnType<typeof subjectOf> }): VNode {
  return (
    <dl class="subject">
      {rows.map(([label, [first, ...rest]]) => (
        <>
          <dt>{label}</dt>
          <dd>
            <strong>{first}</strong>
            {rest.map((part) => ` · ${part}`)}
          </dd>
        </>
      ))}
    </dl>
  );
}

/** The answer. Where there is none because of an error, the file's first rows help to fix it. */
export function Result({ tab, data, analysis, panels, fault, onNext }: Props): VNode {
  const { status, result, reading } = analysis;
  const shown = useMemo(() => result && viewOnPage(result.view, panels), [result]);
  const showsFile = tab === 'Data' || (status === 'failed' && !result);
  const spoken = { busy: '', failed: '', cancelled: 'Cancelled.', done: result?.view.lead }[status];
  const isStale = status !== 'done';
  const selected = tab === 'Select' ? result?.models?.[0].choice : undefined;
  const next = <NextSteps tab={tab} models={result?.models} disabled={isStale} onNext={onNext} />;
  const isRanking = (result?.models?.length ?? 0) > 1;
  return (
    <div class="stage">
      <div class="status-place">
        <Status analysis={analysis} fault={fault} />
      </div>
      <p class="unseen" role="status">
        {spoken}
      </p>
      <section
        id="result"
        class={`result ${status}`}
        aria-label="Result"
        aria-busy={status === 'busy'}
        tabIndex={-1}
      >
        {shown && result?.request.job && (
          <>
            <div class="toolbar">
              {!isRanking && next}
              <Downloads view={shown} request={result.request} job={result.request.job} isStale={isStale}>
                {result.tables && <TableDialog tables={result.tables} disabled={isStale} />}
              </Downloads>
            </div>
            <div class="answer" inert={status === 'failed' || status === 'cancelled'}>
              <ViewPanel
                view={shown}
                scope={data.source.id}
                belowTitle={<Subject rows={subjectOf(result.request, data.label, result.series, selected)} />}
                belowFigures={isRanking && next}
              />
            </div>
          </>
        )}
        {showsFile && reading && <ReadingPanel name={data.source.name} reading={reading} panels={panels} />}
        {!result && !showsFile && status === 'busy' && <div class="skeleton" />}
      </section>
    </div>
  );
}
