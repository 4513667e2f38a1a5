import { z } from 'zod';
import { isElevationModel } from '../import/elevation-tiles.ts';
import type { ImportedFeature, ImportedLayer } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { LAYER_KINDS, LAYER_ROLES, type LayerRole, type SiteRole } from '../study/layer-uses.ts';
import { readRecords } from '../study/records.ts';
import { candidatesOf, distinctValues, named, sampleOf, type Candidate, type Choices } from './columns.ts';
import {
  airportChoices,
  measurementChoices,
  nameColumns,
  noiseZoneChoices,
  populationChoices,
  railroadChoices,
  roadChoices,
} from './existing-columns.ts';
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

const uniqueNames = (columns: readonly Candidate[], things: string): Candidate[] =>
  named(columns, new RegExp(`^(${things})?(id|no)$`), new RegExp(`^(${things})?name$`)).filter(
    (c) => c.distinctShare === 1,
  );

const speedColumns = (columns: readonly Candidate[]): Candidate[] =>
  named(columns, /^speedmph$/, /^(design|max|track|posted)?(speed|spd)?mph$/);

/** A field that is not listed takes only a column of its own name. */
const CHOICES: Partial<Record<string, (columns: readonly Candidate[], sample: readonly ImportedFeature[]) => Choices>> =
  {
    parcels: (columns) => siteChoices(columns, 'parcels'),
    buildings: buildingChoices,
    receivers: (columns) => siteChoices(columns, 'receivers'),
    alignment: (columns) => ({
      speedMph: speedColumns(columns),
      profile: named(columns, /^profile$/, /profile|grade|structure|section/),
    }),
    barriers: (columns) => ({ id: uniqueNames(columns, 'wall|barrier'), heightFt: wallHeightColumns(columns) }),
    trees: (columns) => ({
      heightFt: wallHeightColumns(columns),
      heightM: named(columns, /^(tree|canopy)?(height|hgt|ht)m$/),
    }),
    measurements: measurementChoices,
    noiseZones: noiseZoneChoices,
    airportContours: airportChoices,
    roads: roadChoices,
    railroads: railroadChoices,
    population: populationChoices,
    crossings: (columns) => ({
      id: [
        ...uniqueNames(columns, 'crossing|xing|gx|dot'),
        ...named(columns, /^(crossing|street)$/).filter((c) => c.distinctShare === 1),
      ],
      quietZone: named(columns, /^(quietzone|quiet|qz)$/),
    }),
    stationarySources: (columns) => ({
      id: uniqueNames(columns, 'source|facility'),
      kind: named(columns, /^kind$/, /^(source|facility)?(type|kind)$/),
    }),
    roadways: (columns) => ({
      route: named(columns, /^route$/, /^route(name|id|no)$/),
      speedMph: speedColumns(columns),
    }),
    soils: (columns) => ({ soil: named(columns, /^soil$/, /^(soil|ground)?(type|class)$/) }),
    construction: (columns) => ({ name: nameColumns(columns, 'site|area') }),
  };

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
  const cnel = named(columns, /cnel/).at(0);
  const density = named(columns, /dens/).at(0);
  if (['buildings', 'barriers', 'trees'].includes(role) && height && !('heightFt' in fields || 'heightM' in fields))
    return [`"${height.name}" may be the height, but its name and values do not show that it is, or in what unit.`];
  if (role === 'alignment' && speed && !('speedMph' in fields))
    return [`"${speed.name}" may be the speed, but its name and values do not show it to be in miles an hour.`];
  if (['airportContours', 'noiseZones', 'measurements'].includes(role) && cnel && !('ldnDba' in fields))
    return [
      `"${cnel.name}" is CNEL, which weights the evening and so is a little over Ldn. Choose it only if you accept that.`,
    ];
  if (role === 'population' && density && !('peoplePerSqMi' in fields || 'population' in fields))
    return [`"${density.name}" may be the density, but its name does not show it to be in people to the square mile.`];
  if (role === 'railroads' && !('trainsPerDay' in fields))
    return ['Each line is taken for a main line in use today. Filter out sidings and disused track.'];
  return [];
}

/** A layer's role and columns. A field is left out where there is doubt, since a wrong guess is easily missed. */
export function guessLayer(layer: ImportedLayer, fileName: string): LayerGuess {
  if (isElevationModel(layer)) return { role: 'terrain', fieldsByRole: {}, doubts: [] };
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
  const fieldsByRole = Object.fromEntries(
    LAYER_ROLES.map((role) => [role, fieldsOf(role, CHOICES[role]?.(columns, sample) ?? {})]),
  );
  const { role, doubt } = guessRole(layer, fileName, columns, sample);
  return { role, fieldsByRole, doubts: [...(doubt ? [doubt] : []), ...doubtsAbout(role, fieldsByRole[role], columns)] };
}
