import type { ZeroBiasJob } from '@logvol/toolkit';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { singleClick } from '../components/single-click';
import { ViewPanel } from '../components/view';
import { viewOnPage } from '../settings/panels';
import { biasView } from './bias-view';
import { useJob } from './use-job';

/** The replications wait until a slider has come to rest. */
const REST_MS = 250;

export function BiasPanel({ job, isShown }: { job: ZeroBiasJob; isShown: boolean }): VNode {
  const [cancelled, setCancelled] = useState<string>();
  const isCancelled = cancelled === JSON.stringify(job);
  const { isBusy, result, error, done } = useJob(isCancelled || !isShown ? null : job, REST_MS);
  const view = useMemo(() => result && viewOnPage(biasView(result)), [result]);

  return (
    <div class="playground-bias">
      {error !== undefined && (
        <p class="playground-error" role="alert">
          The bias cannot be worked out. {error}
        </p>
      )}
      {isBusy && (
        <div class="playground-progress">
          <span>
            {isCancelled
              ? 'The bias was cancelled.'
              : `Working out the bias: ${done} of ${job.replications} samples`}
          </span>
          {!isCancelled && <progress aria-label="Samples fitted" value={done} max={job.replications} />}
          <button
            type="button"
            onClick={singleClick(() => setCancelled(isCancelled ? undefined : JSON.stringify(job)))}
          >
            {isCancelled ? 'Start again' : 'Cancel'}
          </button>
        </div>
      )}
      {/* An earlier result is out of sight, and only holds its place so that the page does not jump. */}
      <div class="playground-held" aria-busy={isBusy}>
        {view && <ViewPanel view={view} />}
      </div>
    </div>
  );
}
