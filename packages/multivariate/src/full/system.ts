import type { VarmaEquation, VarmaTerm } from '@logvol/arma/internal';
import { upTo } from '@logvol/core/internal/options';
import type { SystemEquation } from '@logvol/loggarch/internal';

/** A series with its own terms, and the names of the others' terms that it leaves out. */
export interface Member {
  readonly name: string;
  readonly own: SystemEquation;
  readonly dropped: readonly string[];
}

/** An equation of the VARMA form in y = ln ε² − ȳ. Its terms from other series follow its own lag terms. */
export interface JointEquation extends VarmaEquation {
  /** The names of the parameters, with `omega` in the constant's place. */
  readonly names: readonly string[];
  /** The parameters of the equation alone, with 0 for the other series' terms. */
  widen(own: Float64Array): number[];
}

function crossTerms(members: readonly Member[], i: number): (VarmaTerm & { name: string })[] {
  const { own, dropped } = members[i];
  const { arch, garch, archLags = upTo(arch), garchLags = upTo(garch) } = own.settings;
  return members
    .flatMap(({ name }, source) => [
      ...archLags.map((lag) => ({ name: `alpha${lag}[${name}]`, source, lag, onY: 1, onF: 0 })),
      ...garchLags.map((lag) => ({ name: `beta${lag}[${name}]`, source, lag, onY: 0, onF: 1 })),
    ])
    .filter(({ name, source }) => source !== i && !dropped.includes(name));
}

/** Puts each equation on all the rows, from its own start on, and adds the other series' terms. */
export function jointEquations(members: readonly Member[]): JointEquation[] {
  return members.map(({ name, own: { design, names, start } }, i) => {
    const padded = (values: Float64Array, before: number): Float64Array => {
      if (start === 0) return values;
      const all = new Float64Array(start + values.length).fill(before, 0, start);
      all.set(values, start);
      return all;
    };
    const own = design.lagTerms.map(({ weights, ...term }) => ({
      ...term,
      source: i,
      weights: weights && { ...weights, values: padded(weights.values, weights.before) },
    }));
    const cross = crossTerms(members, i);
    const inserted = <Item>(items: readonly Item[], more: readonly Item[]): Item[] =>
      items.toSpliced(1 + own.length, 0, ...more);
    return {
      name,
      y: padded(design.y, NaN),
      first: start,
      lagTerms: [...own, ...cross],
      columns: design.columns.map((column) => padded(column, 0)),
      curve: design.curve,
      names: inserted(
        names,
        cross.map((term) => term.name),
      ),
      widen: (theta) =>
        inserted(
          [...theta],
          cross.map(() => 0),
        ),
    };
  });
}
