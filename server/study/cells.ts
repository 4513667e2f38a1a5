import { z } from 'zod';
import type { Value } from '../import/types.ts';
import { looseName } from '../words.ts';

const YES = new Set(['true', 't', 'yes', 'y', '1', '-1', 'x']);
const NO = new Set(['false', 'f', 'no', 'n', '0']);
/** Building layers seldom have a yes-or-no column, but often one for the kind of structure. */
const OUTBUILDING_WORDS = /^(out ?(building|bldg)|shed|garages?|carport|accessory)$/;
/** A shapefile has no way to leave some numbers blank, so these come as 0, or as a negative stand-in. */
const BLANK_AT_OR_BELOW_ZERO = new Set([
  ...['heightFt', 'heightM', 'units', 'floor', 'existingLdnDba', 'existingLeqDba', 'existingVibrationVdb'],
  ...[
    'ldnDba',
    'leqDba',
    'secondLeqDba',
    'peakLeqDba',
    'middayLeqDba',
    'lateNightLeqDba',
    'radiusFt',
    'lanes',
    'landAreaSqM',
  ],
  ...['eventSeconds', 'hornZoneFt', 'measuredDba', 'measuredAtFt', 'measuredSeconds', 'measuredMph'],
]);
/** Here 0 is a true count, but the Census Bureau writes a blank as -666666666. */
const BLANK_BELOW_ZERO = new Set(['population', 'peoplePerSqMi', 'trainsPerDay']);
/** What spreadsheets and GIS programs write for a blank. */
const BLANK_WORDS = /^(<?null>?|#?n\/?a|nan|[-–—]+)$/i;
/** A number may carry the unit that ends its field's name, and no other. */
const UNITS: [field: RegExp, unit: RegExp][] = [
  [/Ft$/, /\s?(ft\.?|feet|')$/i],
  [/M$/, /\s?m$/],
  [/Mph$/, /\s?mph$/i],
  [/Vdb$/, /\s?vdb$/i],
  [/Dba$/, /\s?db(a|\(a\))?$/i],
];

function numberOf(cell: string, name: string, isWhole: boolean): number | null {
  const unit = UNITS.find(([field]) => field.test(name))?.[1];
  const written = (unit ? cell.replace(unit, '') : cell).replace('−', '-');
  // 1,200 and 1.200 might each be 1.2, unless the number must be whole.
  if (isWhole && /^[1-9]\d{0,2}(,\d{3})+$/.test(written)) return Number(written.replaceAll(',', ''));
  if (/^[+-]?\d+,(\d\d?|\d{4,})$/.test(written)) return Number(written.replace(',', '.'));
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(written) ? Number(written) : null;
}

/** A cell as the type that a field takes, unchanged if it cannot be read so, or null if it stands for a blank. */
export function convertCell(cell: Exclude<Value, null>, name: string, schema: z.ZodType): Value {
  const written = String(cell).trim();
  if (schema instanceof z.ZodString) return written.replace(/\p{Cc}+/gu, ' ');
  if (typeof cell === 'string' && BLANK_WORDS.test(written)) return null;
  if (schema instanceof z.ZodNumber) {
    const value = typeof cell === 'number' ? cell : numberOf(written, name, schema.isInt);
    if (value === null) return cell;
    return (value <= 0 && BLANK_AT_OR_BELOW_ZERO.has(name)) || (value < 0 && BLANK_BELOW_ZERO.has(name)) ? null : value;
  }
  if (schema instanceof z.ZodEnum)
    return schema.options.find((option) => looseName(String(option)) === looseName(written)) ?? cell;
  const word = written.toLowerCase();
  if (YES.has(word) || NO.has(word)) return YES.has(word);
  return name === 'outbuilding' ? OUTBUILDING_WORDS.test(word) : cell;
}
