import { energySum } from '../../../server/acoustics/decibels.ts';
import { exposureAt50Ft } from '../../../server/acoustics/exposure.ts';
import { distanceToLevelFt } from '../../../server/acoustics/propagation.ts';
import { trafficExposure } from '../../../server/acoustics/road-vehicles.ts';
import { fraColumn, fraDerivedFt, fraTableFt, FTA_SCREENING_DBA } from '../../../server/acoustics/screening.ts';
import { STATIONARY_SLOPE_DB, stationaryExposure, stationaryReachFt } from '../../../server/acoustics/stationary.ts';
import { passbyOf } from '../../../server/acoustics/train-models.ts';
import type { Chapter, Example } from '../example.ts';

const COLUMNS = ['steelIIDistanceFt', 'steelIIIDistanceFt', 'maglevIIDistanceFt', 'maglevIIIDistanceFt'];
const byColumn = (values) => Object.fromEntries(COLUMNS.map((key, i) => [key, values[i]]));
/** What Appendix G prints for its four trains at 50 ft. */
const APPENDIX_G_LDN_DBA = [70, 75, 60, 72];

const fraRow = (id, about, environment, printed, expected): Example => ({
  id,
  source: 'FRA 2012, Table 4-1 and Appendix G',
  about,
  printed: byColumn(printed),
  expected: byColumn(expected),
  ours: () => byColumn(APPENDIX_G_LDN_DBA.map((ldnDba) => fraDerivedFt(ldnDba, environment))),
  differs:
    'The table is coarser than its derivation, and falls short of it by up to a quarter. Wayside screens with the printed table, and uses the derivation for other traffic.',
});

const ftaRow = (id, about, printedFt, [levelAt50FtDba, unobstructedDistanceFt], ours): Example => ({
  id,
  source: 'FTA 2006, Tables 4-1 and 4-2',
  about,
  printed: { unobstructedDistanceFt: printedFt },
  expected: { levelAt50FtDba, unobstructedDistanceFt },
  ours,
  differs: `${Math.abs(unobstructedDistanceFt / printedFt - 1) < 0.1 ? 'The table is rounded up' : "The table's distance does not follow from its own traffic"}. Wayside screens with the printed table, and warns where the distance to 50 dBA is greater.`,
});

const AT_GRADE = { profile: 'at-grade', railHeightFt: 0, trackType: 'ballast', jointed: false } as const;
const peak = (peakHour) => ({ day: 0, night: 0, peakHour });
const ofLine = (levelAt50FtDba) => ({
  levelAt50FtDba,
  unobstructedDistanceFt: distanceToLevelFt(levelAt50FtDba, FTA_SCREENING_DBA),
});

function guideway(model, powerUnits, cars, speedMph, dayTrains, nightTrains) {
  const { selDba } = passbyOf({ model, powerUnits, cars }, speedMph, AT_GRADE, 'general');
  return ofLine(exposureAt50Ft(selDba, { dayTrains, nightTrains, peakHourTrains: 0 }, 'FTA 2006').Ldn.levelDba);
}

function road(speedMph, buses, autos) {
  const leqDba = (vehicle, each) => trafficExposure({ vehicle, speedMph, counts: peak(each) }, 'general').Leq.levelDba;
  return ofLine(energySum([leqDba('diesel', buses), leqDba('auto', autos)]));
}

function facility(kind, counts) {
  const levelAt50FtDba = stationaryExposure(kind, { counts }).Leq.levelDba;
  return {
    levelAt50FtDba,
    unobstructedDistanceFt: stationaryReachFt(levelAt50FtDba, FTA_SCREENING_DBA, STATIONARY_SLOPE_DB),
  };
}

export default {
  title: 'Noise screening',
  order: 15,
  examples: [
    {
      id: 'fra-ex-4-1-screening',
      source: 'FRA 2012, Example 4-1',
      about: 'Steel wheels at 160 mph, in a quiet new corridor and beside an urban highway',
      printed: { alignment1DistanceFt: 900, alignment2DistanceFt: 450 },
      expected: { alignment1DistanceFt: 600, alignment2DistanceFt: 250 },
      ours() {
        const distanceFt = (corridor, surroundings) =>
          fraTableFt(fraColumn('electric', 160), { corridor, surroundings, interveningBuildings: false });
        return {
          alignment1DistanceFt: distanceFt('new', 'quiet'),
          alignment2DistanceFt: distanceFt('highway', 'urban'),
        };
      },
      differs: 'The example cites Table 4-1, which has neither distance for steel wheels.',
    },
    fraRow(
      'fra-table-4-1-railroad-urban-open',
      'A railroad corridor, urban, unobstructed',
      { corridor: 'railroad', surroundings: 'urban', interveningBuildings: false },
      [300, 700, 50, 400],
      [303, 686, 50, 423],
    ),
    fraRow(
      'fra-table-4-1-railroad-urban-buildings',
      'A railroad corridor, urban, behind buildings',
      { corridor: 'railroad', surroundings: 'urban', interveningBuildings: true },
      [200, 300, 50, 250],
      [199, 399, 50, 254],
    ),
    fraRow(
      'fra-table-4-1-railroad-quiet',
      'A railroad corridor, quiet',
      { corridor: 'railroad', surroundings: 'quiet', interveningBuildings: false },
      [500, 1200, 50, 700],
      [554, 1323, 50, 796],
    ),
    fraRow(
      'fra-table-4-1-highway-urban-open',
      'A highway corridor, urban, unobstructed',
      { corridor: 'highway', surroundings: 'urban', interveningBuildings: false },
      [250, 600, 50, 400],
      [255, 652, 50, 381],
    ),
    fraRow(
      'fra-table-4-1-highway-urban-buildings',
      'A highway corridor, urban, behind buildings',
      { corridor: 'highway', surroundings: 'urban', interveningBuildings: true },
      [200, 350, 50, 250],
      [199, 381, 50, 204],
    ),
    fraRow(
      'fra-table-4-1-highway-quiet',
      'A highway corridor, quiet',
      { corridor: 'highway', surroundings: 'quiet', interveningBuildings: false },
      [400, 1100, 50, 600],
      [406, 1195, 50, 652],
    ),
    fraRow(
      'fra-table-4-1-new-urban-open',
      'A new corridor, urban, unobstructed',
      { corridor: 'new', surroundings: 'urban', interveningBuildings: false },
      [350, 700, 75, 450],
      [325, 701, 70, 442],
    ),
    fraRow(
      'fra-table-4-1-new-urban-buildings',
      'A new corridor, urban, behind buildings',
      { corridor: 'new', surroundings: 'urban', interveningBuildings: true },
      [250, 350, 75, 300],
      [205, 399, 70, 279],
    ),
    fraRow(
      'fra-table-4-1-new-quiet',
      'A new corridor, quiet',
      { corridor: 'new', surroundings: 'quiet', interveningBuildings: false },
      [600, 1300, 150, 800],
      [643, 1387, 138, 875],
    ),
    ftaRow('fta-table-4-1-commuter-rail', 'Commuter rail', 750, [67.4305, 726.1169], () =>
      guideway('fta-diesel', 1, 6, 55, 66, 12),
    ),
    ftaRow('fta-table-4-1-rapid-transit', 'Rail rapid transit', 700, [67.0091, 680.6273], () =>
      guideway('fta-transit', 0, 6, 50, 220, 24),
    ),
    ftaRow('fta-table-4-1-light-rail', 'Light rail', 350, [57.6974, 162.9784], () =>
      guideway('fta-transit', 0, 2, 35, 150, 18),
    ),
    ftaRow('fta-table-4-1-busway', 'A busway', 500, [63.3036, 385.3701], () => road(50, 30, 120)),
    ftaRow('fta-table-4-1-brt', 'Bus rapid transit', 200, [58.8477, 194.4534], () => road(35, 30, 0)),
    ftaRow('fta-table-4-1-access-road', 'An access road', 100, [64.281, 447.7484], () => road(35, 12, 1000)),
    ftaRow('fta-table-4-1-yard', 'Yards and shops', 1000, [82.4, 988.4848], () =>
      facility('rail-yard', { Trains: peak(20) }),
    ),
    ftaRow('fta-table-4-1-parking', 'A parking facility', 125, [56.4, 90.1509], () =>
      facility('parking-garage', { Autos: peak(1000) }),
    ),
    ftaRow('fta-table-4-1-transit-center', 'A transit center', 225, [65.4, 206.5238], () =>
      facility('transit-center', { Buses: peak(20) }),
    ),
    ftaRow('fta-table-4-1-bus-storage', 'Bus storage', 350, [70.1712, 320.493], () =>
      facility('bus-storage-yard', { Buses: peak(30) }),
    ),
    ftaRow('fta-table-4-1-park-and-ride', 'A park-and-ride lot', 225, [65.4, 206.5238], () =>
      facility('park-and-ride', { Autos: peak(1000), Buses: peak(12) }),
    ),
    ftaRow('fta-table-4-1-ferry', 'A ferry terminal', 300, [67.4103, 248.5318], () =>
      facility('ferry-terminal-with-horn', { Landings: peak(8) }),
    ),
  ],
} satisfies Chapter;
