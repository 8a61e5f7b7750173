import type { Warning } from '@logvol/core';
import type { Joined } from './join/join-book';
import { byText, grouped } from './join/positions';
import type { Outlook } from './outlook';
import { contributionsOf, differenceOf, figuresOf, sumOfFigures } from './scenarios/figures';
import type { PortfolioRisk, PositionRisk, RiskPart, RiskSettings } from './types';

const NO_GROUP = '(no group)';

/** The risk at the first horizon, by position and by group. `warnings` has those of each instrument. */
export function breakdownOf(
  { holdings, instruments }: Joined,
  { at, margins }: Outlook,
  { horizons, levels }: RiskSettings,
  warnings: readonly (readonly Warning[])[],
): Pick<PortfolioRisk, 'positions' | 'groups' | 'diversification'> {
  const basis = at(horizons[0]);
  const contributions = contributionsOf(holdings, basis, levels);
  const partOf = (members: readonly number[]): RiskPart => ({
    value: members.reduce((sum, i) => sum + holdings[i].worth, 0),
    ...sumOfFigures(
      levels,
      members.map((i) => contributions[i]),
    ),
    standAlone: figuresOf(
      members.map((i) => holdings[i]),
      basis,
      levels,
    ),
  });
  const positions = holdings.map(({ group = null, instrument }, i): PositionRisk => {
    const margin = margins?.[instrument];
    const fallback = margin?.fallback ?? null;
    const volatility = margin && fallback?.model !== 'historical' ? margin.sigma : null;
    return {
      ...partOf([i]),
      group,
      volatility,
      proxied: instruments[instrument].proxied,
      fallback,
      warnings: warnings[instrument],
    };
  });
  const groups = holdings.some(({ group }) => group)
    ? [...grouped([...holdings.keys()], (i) => holdings[i].group ?? NO_GROUP)].sort(([a], [b]) =>
        byText(a, b),
      )
    : [];
  const apart = sumOfFigures(
    levels,
    positions.map(({ standAlone }) => standAlone),
  );
  return {
    positions: Object.fromEntries(holdings.map(({ key }, i) => [key, positions[i]])),
    groups: Object.fromEntries(groups.map(([name, members]) => [name, partOf(members)])),
    diversification: differenceOf(levels, apart, figuresOf(holdings, basis, levels)),
  };
}
