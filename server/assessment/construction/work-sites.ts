import { flatten } from '@turf/turf';
import type { FeatureCollection, LineString, Point, Polygon } from 'geojson';
import { densify } from '../../corridor/ground.ts';
import { outlineOf, type Outline } from '../../corridor/outline.ts';
import type { Place } from '../../corridor/places.ts';
import type { LonLat, Plane } from '../../corridor/plane.ts';
import { sliceByStation } from '../../corridor/station-ranges.ts';
import { formatStation } from '../../corridor/station-text.ts';
import type { Shape } from '../../import/types.ts';
import { InputError } from '../../input-error.ts';
import { inFile, info, warning } from '../../note.ts';
import {
  constructionSiteFields,
  siteNameOf,
  type Construction,
  type ConstructionStretch,
} from '../../study/parts/construction.ts';
import { readRecords } from '../../study/records.ts';
import { count, someOf } from '../../words.ts';
import type { Setting } from '../setting.ts';
import type { TrackModel } from '../track-model.ts';

const DOUBTFUL_MI = 5;
const FARTHEST_MI = 50;
/** Stations are written to the foot. */
const OVERRUN_FT = 1;

function placesIn(name: string, shape: Shape, plane: Plane): Place[] {
  return (flatten(shape) as FeatureCollection<Point | LineString | Polygon>).features.map(({ geometry }) => {
    if (geometry.type === 'Point') return { name, line: [plane.toXy(geometry.coordinates)] };
    if (geometry.type === 'Polygon') return { name, area: outlineOf(geometry, plane) as Outline };
    return { name, line: densify(geometry.coordinates as LonLat[]).map((position) => plane.toXy(position)) };
  });
}

/** A site in the wrong coordinate system lands far away, and would otherwise affect no one. */
function checkNear(file: string, places: readonly Place[], { tracks, notes }: Setting): void {
  const milesOff = ({ line, area }: Place): number => {
    const [at] = line ?? area.rings[0];
    // Without tracks the plane is centred on the study.
    const spansFt =
      tracks.length > 0 ? tracks.map(({ wholeLine }) => wholeLine.fromPoint(at).spanFt) : [Math.hypot(at.x, at.y)];
    return Math.min(...spansFt) / 5280;
  };
  const beyond = (miles: number): string | null => {
    const names = [...new Set(places.filter((place) => !(milesOff(place) <= miles)).map(({ name }) => `"${name}"`))];
    const remedy = 'Check its coordinate system ("crs"), and the order of longitude and latitude.';
    return names.length > 0 ? `${file} puts ${someOf(names)} over ${miles} miles from the project. ${remedy}` : null;
  };
  const [lost, doubtful] = [beyond(FARTHEST_MI), tracks.length > 0 && beyond(DOUBTFUL_MI)];
  if (lost) throw new InputError(lost);
  if (doubtful) notes.push(warning('far-layer', doubtful));
}

function layerPlaces(spec: NonNullable<Construction['sites']>, setting: Setting): Place[] {
  const { file } = spec;
  const layer = setting.layerFor(spec, 'construction');
  const { records, notes } = readRecords(layer, spec, constructionSiteFields);
  const shapeless = records.filter(({ geometry }) => !geometry).map(({ index }) => index);
  if (shapeless.length === records.length)
    throw new InputError(`${file} has no shapes. Construction sites are points, lines or areas.`);
  if (shapeless.length > 0) {
    const message = `${file}: ${count(shapeless.length, 'construction site has', 'construction sites have')} no shape, so no work is assessed there.`;
    notes.push({ ...warning('construction-no-shape', message), features: shapeless });
  }
  setting.notes.push(...inFile(file, [...layer.notes, ...notes]));
  const places = records.flatMap(({ index, geometry, values }) =>
    geometry ? placesIn(siteNameOf(values.name, index), geometry, setting.plane) : [],
  );
  checkNear(file, places, setting);
  return places;
}

function stretchPlaces({ name, track, fromFt, toFt }: ConstructionStretch, { tracks, place, notes }: Setting): Place[] {
  const { alignment, sections } = tracks.find((each) => each.name === track) as TrackModel;
  const [startFt, endFt] = [fromFt ?? -Infinity, toFt ?? Infinity];
  const endsFt = alignment.stretches.flatMap((line) => [line[0].stationFt, line[line.length - 1].stationFt]);
  const [firstFt, lastFt] = [Math.min(...endsFt), Math.max(...endsFt)];
  const subject = `${place}, construction stretch "${name}"`;
  const runs = `track "${track}", which runs from ${formatStation(firstFt)} to ${formatStation(lastFt)}`;
  const lines = alignment.stretches
    .map((line) => sliceByStation(line, startFt, endFt))
    .filter(({ length }) => length > 0);
  if (lines.length === 0) throw new InputError(`${subject}: it holds none of ${runs}. Correct its stations.`);
  if ((fromFt ?? firstFt) < firstFt - OVERRUN_FT || (toFt ?? lastFt) > lastFt + OVERRUN_FT)
    notes.push(warning('construction-overrun', `${subject}: it is cut off at the end of ${runs}.`));
  const tunnels = sections.filter(({ conditions }) => conditions.profile === 'tunnel');
  if (tunnels.some(({ line }) => sliceByStation(line, startFt, endFt).length > 0)) {
    const message = `${subject}: its machines stand on the ground above the tunnel, as for cut and cover. The manuals have no method for boring.`;
    notes.push(info('construction-over-tunnel', message));
  }
  return lines.map((line) => ({ name, line }));
}

/** Every place where work is done. Those of one name make one site. */
export const workPlaces = ({ sites, stretches = [] }: Construction, setting: Setting): Place[] => [
  ...(sites ? layerPlaces(sites, setting) : []),
  ...stretches.flatMap((stretch) => stretchPlaces(stretch, setting)),
];
