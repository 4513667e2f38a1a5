import { z } from 'zod';
import type { ImportedFeature, ImportedLayer } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { LAYER_KINDS, type LayerRole, type SiteRole } from '../study/layer-uses.ts';
import { readRecords } from '../study/records.ts';
import { candidatesOf, distinctValues, named, sampleOf, type Candidate } from './columns.ts';
import { heightColumns, heightFieldOf, wallHeightColumns } from './height.ts';
import { guessRole } from './role.ts';
import type { LayerGuess } from './schemas.ts';
import {
  addressColumns,
  existingColumns,
  idColumns,
  landUseColumns,
  outbuildingColumns,
  unitsColumns,
} from './site-columns.ts';

/** For each field that other people have their own names for, the columns that it could be. */
type Choices = Partial<Record<string, Candidate[]>>;

const siteChoices = (columns: readonly Candidate[], role: SiteRole): Choices => ({
  id: idColumns(columns, role),
  address: addressColumns(columns, role),
  landUse: landUseColumns(columns),
  units: unitsColumns(columns),
  existingLdnDba: [...existingColumns(columns, 'ldn|dnl'), ...named(columns, /^existingld$/)],
  existingLeqDba: [...existingColumns(columns, 'leq'), ...named(columns, /^existingle$/)],
});

function buildingChoices(columns: readonly Candidate[], sample: readonly ImportedFeature[]): Choices {
  const heights: Choices = { heightFt: [], heightM: [] };
  for (const column of heightColumns(columns)) {
    const field = heightFieldOf(column, sample);
    if (!field) continue;
    heights[field] = [column];
    break;
  }
  return { ...siteChoices(columns, 'buildings'), ...heights, outbuilding: outbuildingColumns(columns) };
}

/** Whether a run could read every value of the column as this field. */
function isReadable(layer: ImportedLayer, column: string, field: string, schema: z.ZodType): boolean {
  if (schema instanceof z.ZodString) return true;
  const features = [...distinctValues(layer, column)].map((value) => ({ properties: { value }, geometry: null }));
  try {
    const spec = { file: layer.name, fields: { [field]: 'value' } };
    readRecords({ ...layer, fields: ['value'], features }, spec, z.strictObject({ [field]: schema }));
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function doubtsAbout(role: LayerRole, fields: Record<string, string>, columns: readonly Candidate[]): string[] {
  const height = heightColumns(columns).at(0);
  const speed = named(columns, /speed/).at(0);
  if ((role === 'buildings' || role === 'barriers') && height && !('heightFt' in fields || 'heightM' in fields))
    return [`"${height.name}" may be the height, but its name and values do not show that it is, or in what unit.`];
  if (role === 'alignment' && speed && !('speedMph' in fields))
    return [`"${speed.name}" may be the speed, but its name and values do not show it to be in miles an hour.`];
  return [];
}

/** A layer's role and columns. A field is left out where there is doubt, since a wrong guess is easily missed. */
export function guessLayer(layer: ImportedLayer, fileName: string): LayerGuess {
  const sample = sampleOf(layer);
  const columns = candidatesOf(layer, sample);
  const fieldsOf = (role: LayerRole, choices: Choices): Record<string, string> =>
    Object.fromEntries(
      Object.entries(LAYER_KINDS[role].fields.shape).flatMap(([field, schema]) => {
        const ownNames = [field, field.slice(0, 10)].join('|');
        const found = (choices[field] ?? named(columns, new RegExp(`^(${ownNames})$`, 'i'))).find(
          ({ name, texts }) => texts.length > 0 && isReadable(layer, name, field, schema),
        );
        return found ? [[field, found.name]] : [];
      }),
    );
  const fieldsByRole = {
    parcels: fieldsOf('parcels', siteChoices(columns, 'parcels')),
    buildings: fieldsOf('buildings', buildingChoices(columns, sample)),
    receivers: fieldsOf('receivers', siteChoices(columns, 'receivers')),
    alignment: fieldsOf('alignment', {
      speedMph: named(columns, /^speedmph$/, /^(design|max|track)?(speed|spd)?mph$/),
      profile: named(columns, /^profile$/, /profile|grade|structure|section/),
    }),
    barriers: fieldsOf('barriers', {
      id: named(columns, /^(wall|barrier)?(id|no)$/, /^(wall|barrier)?name$/).filter((c) => c.distinctShare === 1),
      heightFt: wallHeightColumns(columns),
    }),
  };
  const { role, doubt } = guessRole(layer, fileName, columns, sample);
  return { role, fieldsByRole, doubts: [...(doubt ? [doubt] : []), ...doubtsAbout(role, fieldsByRole[role], columns)] };
}
