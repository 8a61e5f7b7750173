import { LogvolError } from '@logvol/core';
import { mapNamed } from '@logvol/core/internal/options';

/** JSON in which every array is a tag followed by its contents. */
export type Wire = null | boolean | number | string | readonly Wire[] | { readonly [key: string]: Wire };

const typedArrays = [
  Float64Array,
  Float32Array,
  Int32Array,
  Int16Array,
  Int8Array,
  Uint32Array,
  Uint16Array,
  Uint8Array,
  Uint8ClampedArray,
];

/** Keeps what plain JSON loses: NaN, the infinities, −0, `undefined` and typed arrays. Anything but data is refused. */
export function toWire(value: unknown): Wire {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === undefined) return ['undefined'];
  if (Object.is(value, -0)) return ['number', '-0'];
  if (typeof value === 'number') return Number.isFinite(value) ? value : ['number', String(value)];
  if (Array.isArray(value)) return ['array', Array.from(value, toWire)];

  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (kind === 'Object') return mapNamed(value as Record<string, unknown>, toWire);
  if (ArrayBuffer.isView(value) && typedArrays.some(({ name }) => name === kind))
    return [kind, Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64')];
  throw new LogvolError(
    'invalid-option',
    `A job on a queue holds only data, and this one holds a ${kind}. Remove it, or use runJob.`,
  );
}

/** The inverse of `toWire`. It builds only data, and throws on what `toWire` cannot have written. */
export function fromWire(wire: unknown): unknown {
  if (typeof wire !== 'object' || wire === null) return wire;
  if (!Array.isArray(wire)) return mapNamed(wire as Record<string, unknown>, fromWire);

  const [tag, contents] = wire as unknown[];
  if (tag === 'undefined') return undefined;
  if (tag === 'number' && typeof contents === 'string') return Number(contents);
  if (tag === 'array' && Array.isArray(contents)) return contents.map(fromWire);
  const Typed = typedArrays.find(({ name }) => name === tag);
  if (Typed === undefined || typeof contents !== 'string') throw new RangeError('unknown kind of value');
  // The copy has a buffer of its own, which starts on a boundary of eight bytes.
  return new Typed(new Uint8Array(Buffer.from(contents, 'base64')).buffer);
}
