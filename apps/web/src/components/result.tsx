import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Tab } from '../settings/field';
import { viewOnPage, type Fault, type Panels } from '../settings/panels';
import type { Analysis } from '../use-analysis';
import { Downloads } from './downloads';
import { ReadingPanel } from './reading';
import { Status } from './status';
import { ViewPanel } from './view';

interface Props {
  readonly tab: Tab;
  /** Of the file. */
  readonly name: string;
  readonly analysis: Analysis;
  readonly panels: Panels;
  readonly fault?: Fault;
}

/** The answer. Where there is none because of an error, the file's first rows help to fix it. */
export function Result({ tab, name, analysis, panels, fault }: Props): VNode {
  const { status, result, reading } = analysis;
  const shown = useMemo(() => result && viewOnPage(result.view, panels), [result]);
  const showsFile = tab === 'Data' || (status === 'failed' && !result);
  const spoken = { busy: '', failed: '', cancelled: 'Cancelled.', done: result?.view.lead }[status];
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
          <Downloads {...result} view={shown} job={result.request.job} isStale={status !== 'done'} />
        )}
        {shown && (
          <div inert={status === 'failed' || status === 'cancelled'}>
            <ViewPanel view={shown} />
          </div>
        )}
        {showsFile && reading && <ReadingPanel name={name} reading={reading} panels={panels} />}
        {!result && !showsFile && status === 'busy' && <div class="skeleton" />}
      </section>
    </div>
  );
}
