import type { Model } from '@logvol/core';
import { select, selecting, type SelectOptions } from '@logvol/selection';
import { generalOptions } from '../../models/general-options';
import type { ChosenModel } from '../../models/load-model';
import type { ModelOptions } from '../../models/registry';
import { someRows, type Rows } from '../../saved/before-last';

type Search = Pick<SelectOptions, 'keep' | 'level' | 'diagnostics'>;

/** The model to backtest. Where its terms are settled, `options` make it again on another thread. */
export async function selectedModel(
  chosen: ChosenModel,
  when: 'first' | 'each',
  search: Search,
  {
    returns,
    rows,
    window,
    name,
    signal,
  }: { returns: Float64Array; rows: Rows; window: number } & Pick<SelectOptions, 'name' | 'signal'>,
): Promise<{ model: Model; options?: ModelOptions }> {
  const general = chosen.make(generalOptions(chosen));
  if (when === 'each') return { model: selecting(general, search) };
  const { fit } = await select(general, returns.subarray(0, window), {
    ...search,
    ...someRows(rows, 0, window),
    name,
    signal,
  });
  return { model: fit.model, options: fit.model.options as ModelOptions };
}
