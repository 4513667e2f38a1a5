// Random towns, in feet, and the ways to draw one that should make no difference.
import fc from 'fast-check';
import proj4 from 'proj4';
import { COMMUTER, EXPRESS } from './scene.ts';

const TRAINS = {
  express: EXPRESS,
  commuter: COMMUTER,
  tram: { model: 'fta-transit', cars: 3 },
  goods: { model: 'fra-freight', powerUnits: 2, powerUnitLengthFt: 90, cars: 40, carLengthFt: 50 },
  coal: { model: 'stb-freight', powerUnits: 3, powerUnitLengthFt: 75, cars: 80, carLengthFt: 60 },
};
const TOP_MPH = { express: 220, commuter: 79, tram: 55, goods: 60, coal: 50 };

export const FAMILIES = {
  General: { method: 'general', trains: ['express', 'commuter', 'tram'] },
  Detailed: { method: 'detailed', trains: ['express', 'commuter', 'tram', 'goods'] },
  STB: { method: 'general', trains: ['coal'] },
};

export const whole = (min, max) => fc.integer({ min, max });
/** Seldom a round number, which could stand exactly on a threshold. */
const real = (min, max) => whole(min * 997, max * 997).map((steps) => steps / 997);
const list = (each, minLength, maxLength = minLength) => fc.array(each, { minLength, maxLength, size: 'max' });
const ahead = ([x, y], headingRad, lengthFt) => [
  x + lengthFt * Math.cos(headingRad),
  y + lengthFt * Math.sin(headingRad),
];

const PROFILES = ['at-grade', 'at-grade', 'embankment', 'shallow-cut', 'deep-cut', 'aerial', 'tunnel'];
const USES = ['single-family', 'single-family', 'school', 'studio'];

/** Four pieces, each with its own speed and profile. The second is at grade, so that a road can cross it. */
const trackOf = (trains) =>
  fc
    .record({
      y: real(-60, 60),
      pieces: list(
        fc.record({
          turnRad: real(-1, 1),
          lengthFt: real(200, 450),
          speedMph: whole(30, 200),
          profile: fc.constantFrom(...PROFILES),
        }),
        4,
      ),
      services: fc.uniqueArray(
        fc.record({
          train: fc.constantFrom(...trains),
          dayTrains: whole(1, 15),
          nightTrains: whole(0, 2),
          peakHourTrains: whole(1, 3),
        }),
        { minLength: 1, maxLength: 2, selector: ({ train }) => train },
      ),
    })
    .map(({ y, pieces, services }) => {
      let [at, headingRad] = [[-1300, y], 0];
      return {
        services: services.map((service) => ({ ...service, maxSpeedMph: TOP_MPH[service.train] })),
        pieces: pieces.map(({ turnRad, lengthFt, speedMph, profile }, i) => ({
          points: [at, ...[0, 1].map(() => (at = ahead(at, (headingRad += turnRad / 10), lengthFt)))],
          properties: { speedMph, profile: i === 1 ? 'at-grade' : profile },
        })),
      };
    });

const anywhere = fc.tuple(real(-1100, 1100), real(-600, 600));
const rectangle = (at, turnRad, widthFt, depthFt) => {
  const second = ahead(at, turnRad, widthFt);
  return [at, second, ...[second, at].map((corner) => ahead(corner, turnRad + Math.PI / 2, depthFt))];
};

/** A street of houses, close enough together to make a row. */
const street = fc
  .record({
    at: anywhere,
    turnRad: real(-1, 1),
    houses: list(fc.tuple(real(30, 60), real(15, 60), real(-1, 1), fc.constantFrom(...USES)), 4, 8),
  })
  .map(({ at, turnRad, houses }) =>
    houses.map(([widthFt, heightFt, skewRad, landUse], i) => ({
      corners: rectangle(ahead(at, turnRad / 3, 75 * i), turnRad / 3 + skewRad / 10, widthFt, 35),
      properties: { heightFt, landUse },
    })),
  );

const wall = fc
  .record({
    at: fc.tuple(real(-1100, 500), real(-150, 150)),
    turnRad: real(-1, 1),
    lengthFt: real(100, 500),
    heightFt: real(8, 20),
    status: fc.constantFrom('proposed', 'existing'),
  })
  .map(({ at, turnRad, lengthFt, ...properties }) => {
    const bend = ahead(at, turnRad / 5, lengthFt);
    return { points: [at, bend, ahead(bend, -turnRad / 8, lengthFt)], properties };
  });

const facility = fc.record({
  at: anywhere,
  kind: fc.constantFrom('rail-yard', 'crossover'),
  dayTrains: whole(2, 20),
  nightTrains: whole(0, 3),
});

export const towns = (family) =>
  fc.record({
    family: fc.constant(family),
    ground: fc.constantFrom('soft', 'hard'),
    tracks: list(trackOf(FAMILIES[family].trains), 1, 2),
    buildings: list(street, 6).map((streets) => streets.flat()),
    points: list(anywhere, 10),
    walls: list(wall, 0, 3),
    crossingShare: fc.option(real(0, 1), { freq: 3 }),
    facilities: list(facility, 0, 2),
    busway: fc.option(fc.record({ points: list(anywhere, 3), dayBuses: whole(20, 200), nightBuses: whole(0, 20) }), {
      freq: 2,
    }),
  });

const partWay = ([ax, ay], [bx, by], share) => [ax + (bx - ax) * share, ay + (by - ay) * share];
const timesCounts = (values, factor) =>
  Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, /(Trains|Buses)$/.test(key) ? value * factor : value]),
  );

/**
 * The settings of `scene` for a town. It is turned by `turnRad` and put at `origin`, its lines are cut at `cutShare` of
 * each segment or drawn backwards, and it has `factor` times the traffic.
 */
export function drawTown(
  town,
  { origin = [-98.1, 39.1], turnRad = 0, cutShare = 0, backwards = false, factor = 1 } = {},
) {
  const grid = proj4(`+proj=tmerc +lon_0=${origin[0]} +lat_0=${origin[1]} +k=1 +ellps=WGS84 +units=ft`);
  const place = ([x, y]) => grid.inverse(ahead([0, 0], Math.atan2(y, x) + turnRad, Math.hypot(x, y)));
  const inOrder = (items) => (backwards ? items.toReversed() : items);
  const feature = (type, coordinates, properties = {}) => ({ geometry: { type, coordinates }, properties });
  const cut = (points) =>
    points.slice(1).flatMap((to, i) => {
      const middle = partWay(points[i], to, cutShare);
      return [
        [points[i], middle],
        [middle, to],
      ];
    });
  const lines = (pieces) =>
    inOrder(
      pieces.flatMap(({ points, properties }) =>
        (cutShare ? cut(points) : [points]).map((part) => feature('LineString', inOrder(part).map(place), properties)),
      ),
    );

  const { method } = FAMILIES[town.family];
  const files = {};
  const layer = (name, features) => (features.length > 0 ? ((files[name] = features), { file: name }) : undefined);
  const [from, to] = town.tracks[0].pieces[1].points;
  const crossings = layer(
    'crossings.geojson',
    town.crossingShare === null ? [] : [feature('Point', place(partWay(from, to, town.crossingShare)))],
  );
  const { points: route, ...buses } = town.busway ?? {};
  return {
    trains: TRAINS,
    existingNoise: { ldnDba: 62, leqDba: 60 },
    tracks: town.tracks.map(({ pieces, services }) => ({
      pieces: lines(pieces),
      services: services.map((service) => timesCounts(service, factor)),
    })),
    buildings: town.buildings.map(({ corners, properties }) =>
      feature('Polygon', [inOrder([...corners, corners[0]]).map(place)], properties),
    ),
    parcels: town.buildings.map(({ corners, properties: { landUse } }) =>
      feature('Polygon', [[...corners, corners[0]].map(place)], { landUse }),
    ),
    receivers: town.points.map((at) => feature('Point', place(at))),
    walls: town.walls.length > 0 ? lines(town.walls) : undefined,
    alternative: {
      method,
      ground: method === 'detailed' ? town.ground : undefined,
      crossings: crossings && { points: crossings },
      stationarySources: layer(
        'facilities.geojson',
        town.facilities.map(({ at, ...values }) => feature('Point', place(at), timesCounts(values, factor))),
      ),
      roadways: layer(
        'busway.geojson',
        route
          ? lines([{ points: route, properties: { route: 'A', speedMph: 35, ...timesCounts(buses, factor) } }])
          : [],
      ),
    },
    files,
  };
}
