import type { VNode } from 'preact';
import type { Tab } from '../settings/field';
import type { Fault } from '../settings/panels';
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
  readonly fault?: Fault;
}

/** The answer. Where there is none because of an error, the file's first rows help to mend it. */
export function Result({ tab, name, analysis, fault }: Props): VNode {
  const { status, result, reading } = analysis;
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
        {result?.request.job && (
          <Downloads {...result} job={result.request.job} isStale={status !== 'done'} />
        )}
        {result && <ViewPanel view={result.view} />}
        {showsFile && reading && <ReadingPanel name={name} reading={reading} />}
        {!result && !showsFile && status === 'busy' && <div class="skeleton" />}
      </section>
    </div>
  );
}
