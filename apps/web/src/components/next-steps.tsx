import type { VNode } from 'preact';
import type { Tab } from '../settings/field';
import type { FoundModel } from '../worker/types';

export type OnNext = (tab: Tab, model?: FoundModel) => void;

const STEPS = ['Forecast', 'Backtest'] as const;
const FEW = 4;

interface Props {
  readonly tab: Tab;
  /** Those that the result found. Without any, the steps take the current model. */
  readonly models?: readonly FoundModel[];
  readonly disabled: boolean;
  readonly onNext: OnNext;
}

/** Takes a result's model, or one of its ranked models, on to a forecast or a backtest. */
export function NextSteps({ tab, models = [], disabled, onNext }: Props): VNode {
  const buttons = (model: FoundModel | undefined, isFirst: boolean): VNode[] =>
    STEPS.filter((step) => step !== tab).map((step, i) => (
      <button
        type="button"
        class={isFirst && i === 0 ? 'button primary' : 'button'}
        aria-label={`${step} ${models.length > 1 ? model?.label : 'this model'}`}
        disabled={disabled}
        onClick={() => onNext(step, model)}
      >
        {models.length > 1 ? step : `${step} this model`}
      </button>
    ));
  if (models.length < 2) return <div class="next">{buttons(models[0], true)}</div>;

  const inView = models.length > FEW ? FEW - 1 : FEW;
  const list = (from: number, to?: number): VNode => (
    <ol>
      {models.slice(from, to).map((model, i) => (
        <li class="next">
          <span>
            {from + i + 1}. {model.label}
          </span>
          {buttons(model, from + i === 0)}
        </li>
      ))}
    </ol>
  );
  return (
    <div class="ranked">
      {list(0, inView)}
      {models.length > inView && (
        <details>
          <summary>The other {models.length - inView}</summary>
          {list(inView)}
        </details>
      )}
    </div>
  );
}
