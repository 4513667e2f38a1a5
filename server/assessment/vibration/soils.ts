import { isEfficient } from '../../acoustics/vibration/general.ts';
import { SOILS, type Soil } from '../../acoustics/vibration/source.ts';
import { BoxIndex } from '../../corridor/box-index.ts';
import { contains, outlineOf, type Outline } from '../../corridor/outline.ts';
import { boxAt, type Xy } from '../../corridor/plane.ts';
import { InputError } from '../../input-error.ts';
import { inFile, warning } from '../../note.ts';
import { soilFields } from '../../study/parts/vibration.ts';
import { readRecords } from '../../study/records.ts';
import { count } from '../../words.ts';
import type { Setting } from '../setting.ts';

export interface SoilZone {
  id: string;
  soil: Soil;
  outline: Outline;
}

/** Zones farther than this from every track are left out. */
const NEAR_FT = 5280;

const severer = (a: Soil | null, b: Soil): Soil => (a && SOILS.indexOf(a) > SOILS.indexOf(b) ? a : b);

/** Efficient ground counts under the track or under the building. Loose sand counts only round the track. */
export const soilOfPath = (atTrack: Soil | null, atSite: Soil | null): Soil | null =>
  atSite && isEfficient(atSite) ? severer(atTrack, atSite) : atTrack;

export class SoilZones extends BoxIndex<SoilZone> {
  constructor(zones: readonly SoilZone[]) {
    super(zones, ({ outline }) => outline.box);
  }

  /** Of zones that overlap, the most severe. */
  at(point: Xy): Soil | null {
    return this.within(boxAt(point)).reduce<Soil | null>(
      (found, { soil, outline }) => (contains(outline, point) ? severer(found, soil) : found),
      null,
    );
  }
}

export function readSoils({ study, plane, tracks, layerFor, studyNotes, notes, place }: Setting): SoilZones {
  const spec = study.layers.soils;
  if (!spec) return new SoilZones([]);
  const { file } = spec;
  const layer = layerFor(spec, 'soils');
  const read = readRecords(layer, spec, soilFields);
  const areas = read.records.filter(({ geometry }) => geometry?.type.endsWith('Polygon'));
  if (areas.length === 0)
    throw new InputError(`${file} holds no polygons, so it cannot be the soil zones. Check which file is which.`);
  studyNotes.push(...inFile(file, [...layer.notes, ...read.notes]));
  const features = read.records.filter(({ geometry }) => !geometry?.type.endsWith('Polygon')).map(({ index }) => index);
  if (features.length > 0) {
    const message = `${file}: only polygons can be soil zones, which leaves out ${count(features.length, 'feature')}.`;
    studyNotes.push({ ...warning('wrong-shape', message), file, features });
  }

  const zones = areas.flatMap(({ index, geometry, values: { id = `Zone ${index + 1}`, soil } }) => {
    if (!soil) {
      const remedy = `Name its column in "fields.soil", or set "defaults.soil" to one of ${SOILS.join(', ')}.`;
      throw new InputError(`${file}, feature ${index + 1} has no soil. ${remedy}`);
    }
    const outline = geometry && outlineOf(geometry, plane);
    return outline && Number.isFinite(outline.areaSqFt) ? [{ id, soil, outline }] : [];
  });
  const all = new SoilZones(zones);
  const near = new Set(tracks.flatMap(({ wholeLine }) => all.within(wholeLine.box, NEAR_FT)));
  if (near.size === 0 && tracks.length > 0) {
    const remedy = 'Check its coordinate system ("crs").';
    notes.push(warning('far-layer', `${place}: no zone of ${file} is within a mile, so none is used. ${remedy}`));
  }
  return new SoilZones(zones.filter((zone) => near.has(zone)));
}
