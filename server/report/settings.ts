// Lists whatever a study sets that no chapter tabulates. It walks the study, so a new key cannot be left out.
import { formatStation } from '../corridor/station-text.ts';
import { fieldLabel } from '../display/labels.ts';
import { schemaAt } from '../study/schema-walk.ts';
import { studySchema, type Study } from '../study/schema.ts';

const SECTION_KEYS = 'speedMph|profile|railHeightFt|trackType|jointed|throttle';
const TABULATED = new RegExp(
  `^(${[
    'version|name|landUses|overrides',
    'existingNoise/(ldnDba|leqDba)',
    'trains/[^/]+/(model|powerUnits|powerUnitLengthFt|cars|carLengthFt)',
    'alternatives/\\d+/(name|id|method|ground)',
    `alternatives/\\d+/tracks/\\d+/(name|services|stationing/pin|(sections/\\d+/)?(${SECTION_KEYS}))`,
  ].join('|')})$`,
);
/** These say which thing a row is about, and are no settings without others beside them. */
const NAMING = new Set(['name', 'file', 'fromFt', 'toFt']);

const UNITS: Record<string, string> = { Ft: 'ft', Mph: 'mph', Dba: 'dBA', Db: 'dB', Vdb: 'VdB', Usd: 'dollars' };
export const unitOf = (key: string): string => UNITS[/(?<!Per)(Ft|Mph|Dba|Db|Vdb|Usd)$/.exec(key)?.[1] ?? ''] ?? '';

type Path = (string | number)[];
const isPlain = (value: unknown): boolean =>
  typeof value !== 'object' || value === null || (Array.isArray(value) && value.every(isPlain));

/** A key of a record, such as a train's name or a column's, is the analyst's own word. */
function labelAt(path: Path): string {
  const [key, parent] = [String(path.at(-1)), String(path.at(-2))];
  const isOwn = ['where', 'roadClasses'].includes(parent) || (parent === 'trains' && path.length === 2);
  return isOwn ? key : key === 'fields' ? 'Columns' : fieldLabel(key, schemaAt(studySchema, path));
}

function valueText(path: Path, value: unknown): string {
  const key = String(path.at(-1));
  if (typeof value === 'number')
    return ['fromFt', 'toFt'].includes(key) ? formatStation(value) : `${value} ${unitOf(key)}`.trim();
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return Array.isArray(value) ? value.join(', ') : ((value as string | null) ?? 'none');
}

export function otherSettings(study: Study): { place: string; text: string }[] {
  function walk(node: object, path: Path, names: string[]): ReturnType<typeof otherSettings> {
    const entries = (Array.isArray(node) ? [...node.entries()] : Object.entries(node)).filter(
      ([key, value]) => value !== undefined && !TABULATED.test([...path, key].join('/')),
    ) as [string | number, unknown][];
    const own = entries.filter(([, value]) => isPlain(value));
    const text = own.map(([key, value]) => `${labelAt([...path, key])}: ${valueText([...path, key], value)}`);
    return [
      ...(own.some(([key]) => !NAMING.has(String(key))) ? [{ place: names.join(' › '), text: text.join('; ') }] : []),
      ...entries.flatMap(([key, value]) => {
        if (isPlain(value)) return [];
        const name =
          typeof key === 'number' ? ((value as { name?: string }).name ?? String(key + 1)) : labelAt([...path, key]);
        return walk(
          value as object,
          [...path, key],
          key === 'alternatives' || key === 'tracks' ? names : [...names, name],
        );
      }),
    ];
  }
  return walk(study, [], []);
}
