import type { WarningCode } from '@logvol/core';
import * as v from 'valibot';
import { numbers, rowFields } from './fields';

const text = v.string();

const source = v.object({
  file: text,
  kind: v.picklist(['prices', 'returns', 'levels']),
  transform: v.nullable(v.picklist(['log', 'simple', 'diff', 'asinh'])),
  where: v.optional(v.record(text, text)),
  choices: v.array(v.object({ what: text, value: text, reason: text, option: text })),
  warnings: v.optional(
    v.array(
      v.object({ code: v.custom<WarningCode>((code) => typeof code === 'string', 'a code'), message: text }),
    ),
  ),
});

/** The `data` of every job that works on a series. */
export const dataField = v.strictObject({
  returns: numbers,
  prices: v.optional(numbers),
  ...rowFields,
  zone: v.optional(text),
  holidays: v.optional(v.array(text)),
  measures: v.optional(v.array(text)),
  name: v.optional(text),
  source: v.optional(source),
});
