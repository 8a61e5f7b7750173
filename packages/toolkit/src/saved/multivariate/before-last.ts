import { mapNamed } from '@logvol/core/internal/options';
import type { ByName, MultivariateFit } from '@logvol/multivariate';
import { beforeLastOf, someRows, stepBack, type Rows } from '../before-last';
import type { BeforeLast } from '../format';
import type { SavedMultivariateFit } from './format';

export interface SystemBeforeLast {
  readonly joint: SavedMultivariateFit['beforeLast'];
  readonly equations: ByName<BeforeLast | undefined>;
}

/** As `fitBeforeLast`, for several series. */
export function systemBeforeLast(
  fit: MultivariateFit,
  rows: Rows,
  start?: MultivariateFit,
): SystemBeforeLast | undefined {
  if (rows.dates === undefined) return undefined;
  const returns = mapNamed(fit.equations, (equation) => equation.returns.subarray(0, -1));
  const earlier = someRows(rows, 0, -1);
  const carried = start?.update(returns, earlier);
  const { margins, ...state } = (carried ?? fit.filter(returns, earlier)).state;
  const { warnings, equations } = carried ?? fit;
  return {
    joint: { state, warnings },
    equations: mapNamed(margins, (own, name) => beforeLastOf(own, equations[name].warnings)),
  };
}

/** As `stepBack`, for several series. */
export function stepSystemBack({ beforeLast, ...saved }: SavedMultivariateFit): SavedMultivariateFit {
  if (beforeLast === undefined) return saved;
  const equations = mapNamed(saved.equations, stepBack);
  return {
    ...saved,
    equations,
    findings: { ...saved.findings, warnings: beforeLast.warnings },
    state: { margins: mapNamed(equations, ({ state }) => state), ...beforeLast.state },
  };
}
