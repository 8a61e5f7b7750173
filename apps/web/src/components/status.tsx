import type { VNode } from 'preact';
import { FILE_CONTROL, type Fault } from '../settings/faults';
import type { Analysis } from '../use-analysis';
import { controlId } from './control';
import { singleClick } from './single-click';

function reveal(control: string): void {
  const element = document.getElementById(controlId(control));
  for (let fold = element?.closest('details'); fold; fold = fold.parentElement?.closest('details'))
    fold.open = true;
  element?.focus();
}

/** Work under way, a cancel or a failure. It is empty when the result answers the settings. */
export function Status({ analysis, fault }: { analysis: Analysis; fault?: Fault }): VNode | null {
  const { status, progress, result } = analysis;
  if (status === 'done') return null;
  const earlier = result ? ' The result shown is for earlier settings.' : '';
  const control = fault?.control;

  if (status === 'busy') {
    const share = progress && progress.total > 0 ? progress.done / progress.total : undefined;
    return (
      <div class="status busy">
        <span>
          Working{share === undefined ? '…' : `: ${Math.floor(100 * share)}%`}
          <small>{earlier}</small>
        </span>
        <progress key={share === undefined} aria-label="Progress" value={share} />
        <button type="button" class="button" onClick={singleClick(analysis.cancel)}>
          Cancel
        </button>
      </div>
    );
  }
  const pointer =
    control === FILE_CONTROL
      ? 'This file gives no series. The earlier data are still under “Data set”.'
      : 'A setting needs your attention.';
  const stopped = status === 'cancelled' ? 'Cancelled. Your data and settings are kept.' : fault?.message;
  return (
    <div class={`status ${status}`}>
      <span role={status === 'failed' && !control ? 'alert' : undefined}>
        {control ? pointer : stopped}
        {earlier}
      </span>
      <button
        type="button"
        class="button"
        onClick={singleClick(control ? () => reveal(control) : analysis.retry)}
      >
        {control ? 'Show me' : 'Run again'}
      </button>
    </div>
  );
}
