import { requireShape } from '@logvol/core/internal/options';
import type { PortfolioRisk } from '@logvol/risk';
import { seal } from '../format';
import { savedModel } from '../univariate/save';
import type { SavedRisk } from './format';

const shape = { what: 'what portfolioRisk(model, book) resolves to', keys: ['model.fit', 'state.prices'] };

/** What the next run needs of a portfolio's risk, as plain JSON. It holds the positions and their prices. */
export function saveRisk(risk: PortfolioRisk): SavedRisk {
  requireShape('saveRisk', risk, shape);
  const { prices: series, ...state } = risk.state;
  const calendars: (readonly string[])[] = [];
  const places = new Map<string, number>();
  const prices = Object.entries(series).map(([name, { dates, values }]) => {
    const key = dates.join();
    const calendar = places.get(key) ?? calendars.push(dates) - 1;
    places.set(key, calendar);
    return [name, { calendar, values: Array.from(values, Number) }] as const;
  });
  const plain = JSON.parse(JSON.stringify(state)) as typeof state;
  return seal({
    kind: 'risk',
    model: savedModel(risk.model),
    ...plain,
    calendars,
    prices: Object.fromEntries(prices),
  } as const);
}
