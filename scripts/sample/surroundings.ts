/** The layers that the specialist methods read: what is heard today, the ground, and the project's other works. */
import { geoJson, toLonLat, toStatePlane } from './files.ts';
import { rectangle, world, type Line, type Point } from './geometry.ts';
import { geoTiff } from './geotiff.ts';
import { plat, sectionRoads, streets } from './streets.ts';
import { bypass, throughTown, trackFrame, trackLine, TUNNEL_X_FT } from './tracks.ts';

const HIGHWAY = { name: 'Route 9', roadClass: 'interstate', lanes: 4, gradeSeparated: true };
const ROAD_CLASSES: Record<string, object> = { 'West St': HIGHWAY, 'Mill Rd': { roadClass: 'major' } };

const roads = (): string =>
  geoJson([
    ...sectionRoads.map(({ name, line }) => ({
      line,
      properties: { name, roadClass: 'minor', ...ROAD_CLASSES[name] },
    })),
    ...streets
      .filter(({ name }) => name === 'Third Ave')
      .map(({ name, line }) => ({ line, properties: { name, roadClass: 'minor' } })),
  ]);

function measurements(): string {
  const rows: [string, Point, ...(number | '')[]][] = [
    ['M1', plat(-330, -205), 55.4, 53.8, '', '', ''],
    ['M2', trackFrame(throughTown, -2700)(0, 205), '', 50.9, 56.2, 52.5, 43.1],
  ];
  const lines = rows.map(([id, at, ...levels]) => [id, ...toLonLat(at), ...levels].join());
  return ['id,longitude,latitude,ldnDba,leqDba,peakLeqDba,middayLeqDba,lateNightLeqDba', ...lines, ''].join('\n');
}

const PLAIN_FT = 680;
const bell = (ft: number, widthFt: number): number => Math.exp(-((ft / widthFt) ** 2));

/** A plain, with the ridge that the tunnel passes under and a knoll beside the bypass. */
const groundFt = ({ x, y }: Point): number =>
  PLAIN_FT + 14 * bell(x - 3260, 1100) * bell(y - 300, 1500) + 22 * bell(x - 600, 700) * bell(y - 2950, 220);

function terrain(): Buffer {
  const [cellFt, halfWidthFt, halfHeightFt] = [100, 11_000, 7500];
  const [originX, originY] = toStatePlane(world(0, 0));
  return geoTiff({
    ...{ columns: (2 * halfWidthFt) / cellFt, rows: (2 * halfHeightFt) / cellFt, cellSize: cellFt },
    ...{ west: originX - halfWidthFt, north: originY + halfHeightFt, epsg: 3435, unit: 'ft' },
    elevationAt: (x, y) => Math.round(16 * groundFt(world(x - originX, y - originY))) / 16,
  });
}

const busRoute = (): Line => [plat(-220, 205), plat(-220, 525), plat(1300, 525)];

export const surroundings = (): [name: string, content: string | Uint8Array][] => [
  ['roads.geojson', roads()],
  ['measurements.csv', measurements()],
  ['terrain.tif', terrain()],
  [
    'trees.geojson',
    geoJson([{ shape: rectangle(trackFrame(bypass, 2900), [-600, -400, 600, -160]), properties: { heightFt: 50 } }]),
  ],
  [
    'walls.geojson',
    geoJson([
      {
        line: trackLine(throughTown, -3850, -2100, 28),
        properties: { id: 'Prairie View wall', heightFt: 16, status: 'proposed' },
      },
    ]),
  ],
  [
    'construction.geojson',
    geoJson([
      { shape: rectangle(trackFrame(throughTown, -600), [-110, -40, 110, 40]), properties: { name: 'Viaduct piers' } },
      { point: trackFrame(throughTown, TUNNEL_X_FT[0])(0, 0), properties: { name: 'West portal' } },
    ]),
  ],
  [
    'facilities.geojson',
    geoJson([
      {
        shape: rectangle(trackFrame(throughTown, -2950), [-400, -330, 400, -70]),
        properties: { id: 'Elevator Road yard', kind: 'rail-yard', dayTrains: 12, nightTrains: 8, peakHourTrains: 2 },
      },
      {
        point: plat(0, 80),
        properties: {
          id: 'Depot transit center',
          kind: 'transit-center',
          dayBuses: 60,
          nightBuses: 6,
          peakHourBuses: 8,
        },
      },
    ]),
  ],
  [
    'bus-route.geojson',
    geoJson([
      {
        line: busRoute(),
        properties: {
          route: 'Depot shuttle',
          speedMph: 25,
          busType: 'diesel',
          dayBuses: 60,
          nightBuses: 6,
          peakHourBuses: 8,
        },
      },
    ]),
  ],
];
