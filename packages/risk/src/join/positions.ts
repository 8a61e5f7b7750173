import { LogvolError } from '@logvol/core';
import {
  check,
  hasShape,
  readOptions,
  requireShape,
  say,
  type ChecksOf,
} from '@logvol/core/internal/options';
import type { Book, Position } from '../book';

const amount = check.orNull(check.rule<number>('a finite number', Number.isFinite));
const label = check.orNull(check.text);

const checks = {
  name: check.text,
  value: amount,
  quantity: amount,
  multiplier: amount,
  fx: label,
  proxy: label,
  group: label,
} satisfies ChecksOf<Position>;

/** The lines of a book that differ only in size, as one: `value` plus `units` times the price. */
export interface NetPosition extends Pick<Position, 'name' | 'fx' | 'proxy' | 'group'> {
  /** Its name, with what sets it apart if another has that name too. */
  readonly key: string;
  readonly value: number;
  readonly units: number;
}

export const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

function readPosition(given: Position, index: number): Position {
  const place = typeof given?.name === 'string' ? `The position "${given.name}"` : `Position ${index + 1}`;
  const refuse = (message: ConstructorParameters<typeof LogvolError>[1]): never => {
    throw new LogvolError('bad-value', message, { option: 'positions' });
  };
  if (!hasShape(given, { what: 'a position', keys: ['name'] })) refuse(`${place} has no name. Give it one.`);
  let position: Position;
  try {
    position = readOptions('a position', given, checks) as Position;
  } catch (error) {
    if (!(error instanceof LogvolError)) throw error;
    return refuse(say`${place} is wrong: ${error.message}`);
  }
  if ((position.value ?? position.quantity) === undefined)
    refuse(`${place} has neither a value nor a quantity. Give it one, or 0.`);
  if (position.value !== undefined && position.quantity !== undefined)
    refuse(`${place} has both a value and a quantity. Leave one of them out.`);
  if (position.multiplier !== undefined && position.multiplier <= 0)
    refuse(
      `${place} has the multiplier ${position.multiplier}. Give one above 0; a short position has a negative quantity.`,
    );
  return position;
}

export function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

const DETAILS = ['group', 'fx', 'proxy'] as const;

function keyAmong(position: Position, namesakes: readonly Position[]): string {
  const details = DETAILS.filter(
    (detail) => position[detail] && namesakes.some((other) => other[detail] !== position[detail]),
  ).map((detail) => (detail === 'group' ? position.group : `${detail} ${position[detail]}`));
  return details.length > 0 ? `${position.name} (${details.join(', ')})` : position.name;
}

/** In rising order, so that the order of the lines cannot change the last digit. */
const sumOf = (values: number[]): number =>
  values.sort((a, b) => a - b).reduce((sum, value) => sum + value, 0);

/** The checked positions of a book, netted and sorted. */
export function netPositions(owner: string, book: Book): NetPosition[] {
  requireShape(owner, book, { what: 'a book, as { positions, prices }', keys: ['positions', 'prices'] });
  check.record(book.prices, 'prices');
  if (!Array.isArray(book.positions) || book.positions.length === 0)
    throw new LogvolError('bad-value', 'The book has no positions. Give a list of them.', {
      option: 'positions',
    });
  const identity = ({ name, group, fx, proxy }: Position): string => JSON.stringify([name, group, fx, proxy]);
  const lots = [...grouped(Array.from(book.positions, readPosition), identity)]
    .sort(([a], [b]) => byText(a, b))
    .map(([, lines]) => lines);
  const namesakes = grouped(
    lots.map(([first]) => first),
    ({ name }) => name,
  );
  const taken = new Set<string>();
  return lots.map((lines) => {
    const { name, group, fx, proxy } = lines[0];
    let key = keyAmong(lines[0], namesakes.get(name) ?? []);
    while (taken.has(key)) key += '′';
    taken.add(key);
    const units = lines.map(({ quantity = 0, multiplier = 1 }) => quantity * multiplier);
    return {
      key,
      name,
      group,
      fx,
      proxy,
      value: sumOf(lines.map(({ value = 0 }) => value)),
      units: sumOf(units),
    };
  });
}

export const worthAt = ({ value, units }: Pick<NetPosition, 'value' | 'units'>, price: number): number =>
  units === 0 ? value : value + units * price;

/** Positions with the same price in the book's currency have the same id. */
export const instrumentId = ({ name, fx, proxy }: Position): string => JSON.stringify([name, fx, proxy]);
