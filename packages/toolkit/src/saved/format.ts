import {
  LogvolError,
  type Covariance,
  type Findings,
  type Params,
  type State,
  type Warning,
} from '@logvol/core';
import { bySurface, named, say, type Words } from '@logvol/core/internal/options';
import type { ModelOptions } from '../models/registry';

/** Rises with any change that an earlier release could not read. Every earlier version must stay readable. */
const FORMAT_VERSION = 1;

/** What every saved file starts and ends with. */
export interface Envelope {
  readonly format: 'logvol';
  readonly formatVersion: number;
  readonly kind: string;
  readonly checksum: string;
}

/** How the series was made from its file, so that later rows can be made the same way. */
export interface SavedSeries {
  readonly name: string | null;
  readonly kind: 'prices' | 'returns' | 'levels' | null;
  readonly transform: 'log' | 'simple' | 'diff' | 'asinh' | null;
  readonly every: string | null;
  /** The filter that chose the rows of a long table. */
  readonly where?: Readonly<Record<string, string>>;
  /** Whether the file's times were in UTC, and were put on the clocks of the state's zone. */
  readonly fromUtc?: true;
  /** Whether the last observation covered only a part of its period. */
  readonly unfinished?: true;
  /** The first and last dates of the estimation. */
  readonly from: string | null;
  readonly to: string | null;
  /** The latest returns, by which the last row is known again in a later file. */
  readonly latest: readonly (number | null)[];
}

/** How a fit stood before its last observation, so that later data can replace that one. */
export interface BeforeLast {
  /** Its constants and dates follow from the last state's. */
  readonly state: Omit<State, 'constants' | 'date' | 'recentDates'>;
  readonly warnings: readonly Warning[];
}

/** A fit as plain JSON. */
export interface SavedFit extends Envelope {
  readonly kind: 'fit';
  readonly model: {
    readonly id: string;
    readonly version: number;
    readonly options: ModelOptions;
    /** The options that were code, and so are not here. */
    readonly codeOptions: readonly string[];
    /** The `id` of each of those that has one. */
    readonly codeIds?: Readonly<Record<string, string>>;
    /** For a combination: its members, each with its version and all its options. */
    readonly members?: readonly SavedFit['model'][];
  };
  readonly series: SavedSeries;
  readonly params: Params;
  readonly constants: Params;
  readonly covariance: Covariance | null;
  readonly findings: Omit<Findings, 'covariance' | 'standardErrors' | 'empiricalShocks'>;
  readonly state: State;
  readonly beforeLast?: BeforeLast;
  readonly empiricalShocks: readonly number[];
  /** For a model with an observed series. */
  readonly empiricalInnovations?: readonly (number | null)[];
}

/** JSON with the keys in order, so that neither spacing nor a tool that sorts them counts as damage. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, entry: unknown) =>
    typeof entry === 'object' && entry !== null && !Array.isArray(entry)
      ? Object.fromEntries(Object.entries(entry).sort(([a], [b]) => (a < b ? -1 : 1)))
      : entry,
  );
}

/** 32-bit FNV-1a over the UTF-16 units of the canonical text. It shows accidents, not tampering. */
function checksumOf(content: object): string {
  const text = canonical(content);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

export function seal<Content extends { readonly kind: string }>(content: Content): Content & Envelope {
  const whole = { format: 'logvol', formatVersion: FORMAT_VERSION, ...content } as const;
  return { ...whole, checksum: checksumOf(whole) };
}

const unreadable = (message: Words): LogvolError =>
  new LogvolError('unreadable-file', message, { option: 'load' });

export const damaged = (cause: string): LogvolError =>
  unreadable(`The saved model is damaged: ${cause}. Use a copy of it, or fit and save the model again.`);

/** The content of a saved file, given as text or parsed, once it is known to be ours, readable and whole. */
export function unseal(given: unknown): Envelope {
  let saved = given;
  try {
    if (typeof given === 'string') saved = JSON.parse(given.replace(/^\uFEFF/, ''));
  } catch {
    throw damaged('it is not JSON, or was cut off');
  }
  const { checksum, ...content } = (typeof saved === 'object' ? { ...saved } : {}) as Partial<Envelope>;
  if (content.format !== 'logvol') {
    throw unreadable(
      say`This is not a saved model. Make one with ${bySurface({ library: 'saveFit', command: say`fit ${named('save')}` })}.`,
    );
  }
  const { formatVersion = 0 } = content;
  if (!Number.isInteger(formatVersion) || formatVersion < 1) throw damaged('it has no format version');
  if (formatVersion > FORMAT_VERSION) {
    const message = `The saved model has format version ${formatVersion}, which is newer than the ${FORMAT_VERSION} that this release reads. Update logvol.`;
    throw unreadable(message);
  }
  let expected: string;
  try {
    expected = checksumOf(content);
  } catch {
    throw damaged('it is nested too deeply');
  }
  if (checksum !== expected) throw damaged('its content does not match its checksum');
  return saved as Envelope;
}
