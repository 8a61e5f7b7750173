import type { Params } from '@logvol/toolkit';
import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { choose, type Choice, type Chosen, type Range } from './settings';

function Slider(props: { range: Range; value: number; onChange: (value: number) => void }): VNode {
  const { label, min, max, step } = props.range;
  const decimals = String(step).split('.')[1]?.length ?? 0;
  const id = useId();
  return (
    <div class="playground-slider">
      <label for={id}>{label}</label>
      <span aria-hidden="true">{props.value.toFixed(decimals).replace('-', '−')}</span>
      <input
        type="range"
        {...{ id, min, max, step }}
        value={props.value}
        onInput={({ currentTarget }) => props.onChange(Number(currentTarget.value))}
      />
    </div>
  );
}

export function Sliders(props: {
  ranges: readonly Range[];
  values: Params;
  onChange: (values: Params) => void;
}): VNode {
  return (
    <>
      {props.ranges.map((range) => (
        <Slider
          key={range.label}
          range={range}
          value={props.values[range.name]}
          onChange={(value) => props.onChange({ ...props.values, [range.name]: value })}
        />
      ))}
    </>
  );
}

/** A list to choose from, above the sliders of what is chosen. */
export function ChoiceSliders(props: {
  label: string;
  choices: readonly Choice[];
  chosen: Chosen;
  onChange: (chosen: Chosen) => void;
}): VNode {
  const { choice, values } = props.chosen;
  // Each choice's sliders stay where they were left.
  const [left] = useState(() => new Map<Choice, Chosen>());
  left.set(choice, props.chosen);
  const chosenAt = (i: number): Chosen => left.get(props.choices[i]) ?? choose(props.choices[i]);
  const id = useId();
  return (
    <>
      <div class="playground-choice">
        <label for={id}>{props.label}</label>
        <select
          id={id}
          value={choice.id}
          onChange={({ currentTarget }) => props.onChange(chosenAt(currentTarget.selectedIndex))}
        >
          {props.choices.map((option) => (
            <option key={option.id} value={option.id}>
              {option.label}
            </option>
          ))}
        </select>
      </div>
      <Sliders
        ranges={choice.ranges}
        values={values}
        onChange={(moved) => props.onChange({ choice, values: moved })}
      />
    </>
  );
}
