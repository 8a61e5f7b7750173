import { inspect } from 'node:util';

/** A right call, from which wrong ones are made by changing one argument or one option at a time. */
export interface Row {
  readonly call: (...args: never[]) => unknown;
  readonly args: readonly unknown[];
  /** The places of the arguments that hold options. */
  readonly options?: readonly number[];
  /** How many arguments must be given: by default, all but those that hold options. */
  readonly required?: number;
  /** For each place, the names of the strays that mean something there. */
  readonly takes?: Readonly<Record<number, readonly string[]>>;
}

export interface Trial {
  /** Objects of the library, by name, each to be passed where it does not belong. */
  readonly strays?: Readonly<Record<string, unknown>>;
  readonly isRefusal: (error: unknown) => boolean;
}

const plainStrays = {
  null: null,
  true: true,
  number: 7.5,
  text: 'text',
  texts: ['a', 'b'],
  object: { nonsense: 'text' },
  function: () => 1,
  promise: Promise.resolve(1),
  map: new Map([['a', 1]]),
};

/** No option takes those of the first list. Some take those of the second, which must then not end in an error of the runtime's. */
const neverRight = [new Set(['a']), [[{ nonsense: 'text' }]]];
const seldomRight = [null, true, -7.5, 'text', {}, [], new Map(), () => 1];

/** The wrong calls that were not refused, each with what came of it. */
export async function unrefused(row: Row, { strays, isRefusal }: Trial): Promise<string[]> {
  const { call, args, options = [], takes = {}, required = options[0] ?? args.length } = row;
  const faults: string[] = [];
  async function attempt(place: number, value: unknown, label: string, mayPass = false): Promise<string> {
    try {
      await call(...(args.map((arg, i) => (i === place ? value : arg)) as never[]));
      if (!mayPass) faults.push(`argument ${place + 1}, ${label}: a result`);
    } catch (error) {
      if (isRefusal(error)) return (error as Error).message;
      faults.push(`argument ${place + 1}, ${label}: ${String(error)}`);
    }
    return '';
  }

  await call(...(args as never[]));
  for (const [place, right] of args.entries()) {
    const wrong = { ...(place < required && { nothing: undefined }), ...plainStrays, ...strays };
    for (const [name, value] of Object.entries(wrong)) {
      if (value !== right) await attempt(place, value, name, takes[place]?.includes(name));
    }
    if (!options.includes(place)) continue;
    const given = right as object;
    const refusal = await attempt(place, { ...given, nonsense: 1 }, 'an unknown option');
    // A refusal lists the options, so one that is added is tried without a change to the table.
    const listed = /the options are (.+)\.$/.exec(refusal)?.[1].split(', ') ?? [];
    for (const name of new Set([...listed, ...Object.keys(given)])) {
      for (const value of [...neverRight, ...seldomRight]) {
        const label = `${name}: ${inspect(value, { depth: 0 })}`;
        await attempt(
          place,
          { ...given, [name]: value },
          label,
          !neverRight.some((never) => never === value),
        );
      }
    }
  }
  return faults;
}
