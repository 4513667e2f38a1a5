// Scenes with crossings, stationary sources and roadways, on the straight track of scene.ts.
import { COMMUTER, point } from './scene.ts';

export const TRAINS = {
  commuter: COMMUTER,
  tram: { model: 'fta-transit', cars: 2 },
  freight: { model: 'stb-freight', powerUnits: 2, cars: 100, carLengthFt: 50 },
  goods: { model: 'fra-freight', powerUnits: 2, powerUnitLengthFt: 90, cars: 30, carLengthFt: 60 },
};

/** The timetable of FTA 2006, Example 6-1. */
export const serviceOf = (train, more = {}) => ({ train, dayTrains: 40, nightTrains: 2, peakHourTrains: 6, ...more });

/** Ldn from the SEL of one event, by FTA 2006, Table 5-2. */
export const ldnOf = (selDba, day = 40, night = 2) => selDba + 10 * Math.log10(day + 10 * night) - 49.4;
export const sum = (...levelsDba) => 10 * Math.log10(levelsDba.reduce((all, each) => all + 10 ** (each / 10), 0));

/** `points` are the crossings, `crossings` their settings, and `homes` the receivers' places. */
export function withSources({
  points = undefined,
  crossings = undefined,
  stationary = undefined,
  roadways = undefined,
  homes = undefined,
  train = 'commuter',
  service = {},
  track = {},
  alternative = {},
  files = {},
  ...rest
}) {
  const layer = (file, features) => (features ? { file } : undefined);
  return {
    receivers: homes?.map(([x, y]) => point(x, y)),
    trains: TRAINS,
    track: { speedMph: 40, services: [serviceOf(train, service)], ...track },
    files: { 'crossings.geojson': points, 'sources.geojson': stationary, 'routes.geojson': roadways, ...files },
    alternative: {
      crossings: (points ?? crossings) && { points: layer('crossings.geojson', points), ...crossings },
      stationarySources: layer('sources.geojson', stationary),
      roadways: layer('routes.geojson', roadways),
      ...alternative,
    },
    ...rest,
  };
}

/** What the sources of one kind give at each receiver of a run. */
export const levelsOf = ({ receivers }, wanted) =>
  receivers.map(({ working: { sources } }) => {
    const heard = [...(sources?.heard ?? []), ...(sources?.faint ?? [])].filter(({ kind }) => kind === wanted);
    return heard.length > 0 ? sum(...heard.map(({ levelDba }) => levelDba)) : null;
  });
