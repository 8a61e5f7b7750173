import type { View } from '@logvol/toolkit';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { ViewPanel } from '../components/view';
import { BiasPanel } from './bias-panel';
import { viewOnPage } from '../settings/panels';
import type { OwnTabProps } from '../own-tab';
import { pathView } from './path-view';
import './playground.css';
import { choose, densities, models, processOf, sampleRanges, startsOf } from './settings';
import { ChoiceSliders, Sliders } from './sliders';
import { useJob } from './use-job';

/** A quick result. The last one fades while the next is on its way. */
function QuickPanel({ view, isBusy }: { view: View | undefined; isBusy: boolean }): VNode {
  const shown = useMemo(() => view && viewOnPage(view), [view]);
  return (
    <div class="playground-quick" aria-busy={isBusy}>
      {shown && <ViewPanel view={shown} />}
    </div>
  );
}

/** Sliders for a process, with its path, the bias of each zero policy and its properties. */
export function Playground({ isShown }: OwnTabProps): VNode {
  const [model, setModel] = useState(choose(models[0]));
  const [density, setDensity] = useState(choose(densities[0]));
  const [sample, setSample] = useState(startsOf(sampleRanges));

  const process = processOf(model, density);
  const draw = { ...process, length: sample.length, seed: sample.seed, zeroShare: sample.zeroPercent / 100 };
  const path = useJob({ command: 'simulate', ...draw });
  const theory = useJob({ command: 'theory', ...process, view: true });
  const whole = theory.result?.view;
  const drawn = useMemo(
    () => path.result && pathView(path.result, whole?.figures ?? []),
    [path.result, whole],
  );
  const properties = useMemo(() => whole && { ...whole, title: 'What theory says', figures: [] }, [whole]);
  const { persistence = null, strictlyStationary } = theory.result ?? {};
  const isExplosive = persistence !== null && persistence >= 1 - 1e-12 && !strictlyStationary;
  const error = isExplosive
    ? `The persistence is ${persistence.toFixed(2)}, so the process is not stationary: its σ settles on no level, and a bias has no meaning. Bring the persistence below 1.`
    : (path.error ?? theory.error);

  return (
    <div class="playground">
      <form
        class="playground-controls"
        aria-label="Playground settings"
        onSubmit={(event) => event.preventDefault()}
      >
        <fieldset>
          <legend>Process</legend>
          <ChoiceSliders label="Model" choices={models} chosen={model} onChange={setModel} />
          <ChoiceSliders label="Distribution" choices={densities} chosen={density} onChange={setDensity} />
          {error !== undefined && (
            <p class="playground-error" role="alert">
              {error}
            </p>
          )}
        </fieldset>
        <fieldset>
          <legend>Sample</legend>
          <Sliders ranges={sampleRanges} values={sample} onChange={setSample} />
        </fieldset>
      </form>
      <div class="playground-results">
        {error === undefined && (
          <>
            <QuickPanel view={drawn} isBusy={path.isBusy || theory.isBusy} />
            <BiasPanel
              job={{ command: 'zero-bias', ...draw, replications: sample.replications }}
              isShown={isShown}
            />
          </>
        )}
        <QuickPanel view={properties} isBusy={theory.isBusy} />
      </div>
    </div>
  );
}
