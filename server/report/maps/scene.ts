// A run in the feet of a plane, indexed, so that each sheet takes only what it shows.
import type { Feature, Geometry } from 'geojson';
import type { MapFeature } from '../../assessment/findings.ts';
import type { Contour, Receiver } from '../../assessment/results.ts';
import { BoxIndex } from '../../corridor/box-index.ts';
import { boxOf, Plane, type Box, type Xy } from '../../corridor/plane.ts';
import { addressParts } from '../../publish/address-parts.ts';
import { streetLabels } from '../../publish/street-labels.ts';
import { SITE_ROLES } from '../../study/layer-uses.ts';
import { roadFields } from '../../study/parts/existing.ts';
import { readRecords } from '../../study/records.ts';
import { layerIn, type ReportAlternative, type ReportSource } from '../source.ts';

export interface Outline {
  type: 'point' | 'line' | 'area';
  /** Its points, lines or rings. */
  parts: Xy[][];
  box: Box;
}

export interface Scene {
  source: ReportSource;
  alternative: ReportAlternative;
  plane: Plane;
  sites: BoxIndex<{ receiver: Receiver; outline: Outline; at: Xy }>;
  buildings: BoxIndex<Outline>;
  roads: BoxIndex<{ name: string; outline: Outline }>;
  /** Names of streets from their addresses, as a layer of roads often holds only the main ones. */
  streets: { name: string; at: Xy; turnRad: number }[];
  contours: (Omit<Contour, 'geometry'> & { outline: Outline })[];
  features: (Omit<MapFeature, 'geometry'> & { outline: Outline })[];
}

export function outlineOf(geometry: Geometry, plane: Plane): Outline {
  const made = (type: Outline['type'], lines: number[][][]): Outline => {
    const parts = lines.map((line) => line.map((position) => plane.toXy(position)));
    return { type, parts, box: boxOf(parts.flat()) };
  };
  switch (geometry.type) {
    case 'Point':
      return made('point', [[geometry.coordinates]]);
    case 'MultiPoint':
      return made('point', [geometry.coordinates]);
    case 'LineString':
      return made('line', [geometry.coordinates]);
    case 'MultiLineString':
      return made('line', geometry.coordinates);
    case 'Polygon':
      return made('area', geometry.coordinates);
    default:
      return made('area', geometry.type === 'MultiPolygon' ? geometry.coordinates.flat() : []);
  }
}

export const middleOf = ({ minX, minY, maxX, maxY }: Box): Xy => ({ x: (minX + maxX) / 2, y: (minY + maxY) / 2 });

function streetsOf(sites: Scene['sites']['items'], plane: Plane): Scene['streets'] {
  const houses = sites.flatMap(({ receiver, outline }) => {
    const parts = addressParts(receiver.address);
    return parts?.house
      ? { street: parts.street, number: parseInt(parts.house), at: plane.toLonLat(middleOf(outline.box)) }
      : [];
  });
  return streetLabels(houses).map(({ geometry, properties }: Feature) => ({
    name: String(properties?.name),
    at: outlineOf(geometry, plane).parts[0][0],
    turnRad: (-Number(properties?.turn) * Math.PI) / 180,
  }));
}

/** One for each alternative. They share the study's own layers. */
export function scenesOf(source: ReportSource): Scene[] {
  const { study, alternatives } = source;
  const plane = Plane.around(alternatives.flatMap(({ summary: { bbox } }) => [bbox.slice(0, 2), bbox.slice(2)]));
  const outlines = Object.fromEntries(
    SITE_ROLES.map((role) => [
      role,
      layerIn(source, role)?.features.map(({ geometry }) => geometry && outlineOf(geometry, plane)) ?? [],
    ]),
  );
  const buildings = new BoxIndex(
    outlines.buildings.flatMap((outline) => outline ?? []),
    ({ box }) => box,
  );
  const roadLayer = layerIn(source, 'roads');
  const records = roadLayer && study.layers.roads ? readRecords(roadLayer, study.layers.roads, roadFields).records : [];
  const roads = new BoxIndex(
    records.flatMap(({ geometry, values }) =>
      geometry ? { name: values.name ?? '', outline: outlineOf(geometry, plane) } : [],
    ),
    ({ outline }) => outline.box,
  );
  let streets: Scene['streets'] | undefined;

  return alternatives.map((alternative): Scene => {
    const sites = alternative.receivers.flatMap(({ receiver, featureIndex }) => {
      const { source: role, lon, lat } = receiver;
      const outline = outlines[role][featureIndex];
      if (!outline) return [];
      return { receiver, outline, at: lon === null || lat === null ? middleOf(outline.box) : plane.toXy([lon, lat]) };
    });
    return {
      ...{ source, alternative, plane, buildings, roads },
      streets: (streets ??= streetsOf(sites, plane)),
      sites: new BoxIndex(sites, ({ outline }) => outline.box),
      contours: alternative.contours.map(({ geometry, ...rest }) => ({ ...rest, outline: outlineOf(geometry, plane) })),
      features: alternative.features.map(({ geometry, ...rest }) => ({ ...rest, outline: outlineOf(geometry, plane) })),
    };
  });
}
