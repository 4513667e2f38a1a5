import type { MultiPolygon } from 'geojson';
import { boxGapFt } from '../corridor/box-index.ts';
import { outlineOf } from '../corridor/outline.ts';
import type { Wood } from '../corridor/trees.ts';
import { InputError } from '../input-error.ts';
import { inFile, warning, type Note } from '../note.ts';
import { treeFields } from '../study/parts/tracks.ts';
import { readRecords } from '../study/records.ts';
import type { LayerSpec } from '../study/schema.ts';
import { shown } from '../acoustics/term.ts';
import { count, someOf } from '../words.ts';
import type { MapFeature } from './findings.ts';
import type { Setting } from './setting.ts';

const DOUBTFUL_FT = 5280;

export interface Belt extends Wood {
  drawn: MultiPolygon;
}

/** The belts of a trees layer. */
export function readWoods(spec: LayerSpec, { layerFor, plane, tracks }: Setting): { woods: Belt[]; notes: Note[] } {
  const { file } = spec;
  const layer = layerFor(spec, 'trees');
  if (layer.features.length === 0) return { woods: [], notes: [warning('no-trees', `${file} holds no tree belts.`)] };
  const { records, notes } = readRecords(layer, spec, treeFields);
  const woods: Belt[] = [];
  const [notAreas, noHeight]: number[][] = [[], []];
  for (const { index, geometry, values } of records) {
    const outline = geometry && outlineOf(geometry, plane);
    const heightFt = values.heightFt ?? (values.heightM === undefined ? undefined : values.heightM / 0.3048);
    if (!outline || (geometry.type !== 'Polygon' && geometry.type !== 'MultiPolygon')) notAreas.push(index);
    else if (heightFt === undefined) noHeight.push(index);
    else {
      const coordinates = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
      woods.push({ outline, heightFt, drawn: { type: 'MultiPolygon', coordinates } });
    }
  }

  if (notAreas.length === records.length)
    throw new InputError(`${file} holds no areas, so it cannot be the trees layer. Draw each belt as a polygon.`);
  if (noHeight.length > 0) {
    const which = `${count(noHeight.length, 'belt')} (feature ${someOf(noHeight.map((index) => String(index + 1)))})`;
    const remedy = 'Fill it in, name its column in "fields.heightFt", or set "defaults.heightFt".';
    throw new InputError(`${file} gives no height for ${which}. ${remedy}`);
  }
  if (notAreas.length > 0) {
    const message = `${file}: ${count(notAreas.length, 'feature is', 'features are')} not an area, and shield nothing.`;
    notes.push({ ...warning('not-an-area', message), features: notAreas });
  }
  const isNear = ({ outline }: Wood): boolean =>
    tracks.some(({ wholeLine }) => boxGapFt(wholeLine.box, outline.box) < DOUBTFUL_FT);
  if (tracks.length > 0 && !woods.some(isNear))
    notes.push(
      warning('far-layer', `${file} has no trees within a mile of a track. Check its coordinate system ("crs").`),
    );
  return { woods, notes: inFile(file, [...layer.notes, ...notes]) };
}

/** Those in the study area. A layer may hold a whole county's. */
export const beltFeatures = (belts: readonly Belt[], { tracks }: Setting, studyAreaFt: number): MapFeature[] =>
  belts
    .filter(
      ({ outline }) =>
        tracks.length === 0 || tracks.some(({ wholeLine }) => wholeLine.fromOutline(outline).spanFt <= studyAreaFt),
    )
    .map(({ heightFt, drawn }) => ({
      kind: 'trees',
      label: '',
      detail: `Trees ${shown(heightFt)} ft tall`,
      geometry: drawn,
    }));
