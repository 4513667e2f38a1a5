import { ppvToVdb, ratingsOf } from '../../../server/acoustics/construction/equipment.ts';
import { noiseLimits } from '../../../server/acoustics/construction/noise-limits.ts';
import {
  dutyOf,
  noiseChangeDb,
  noiseEmissions,
  noiseLevelDba,
  noiseReachFt,
} from '../../../server/acoustics/construction/noise.ts';
import {
  annoyanceChangeDb,
  annoyanceReachFt,
  DAMAGE_CLASSES,
  damageReachFt,
  ppvAt,
} from '../../../server/acoustics/construction/vibration.ts';
import type { Chapter } from '../example.ts';

const [FRA, FTA] = ['FRA 2012', 'FTA 2006'] as const;

function levelDba(manual, metric, equipment, distanceFt, { groundFactor = 0, ...hours } = {}) {
  const machines = equipment.map((machine) => ({
    ...ratingsOf(machine, manual),
    count: 1,
    shieldingDb: 0,
    duty: dutyOf(hours, machine),
  }));
  return noiseLevelDba(noiseEmissions(machines, metric, manual), () => noiseChangeDb(distanceFt, groundFactor));
}

const types = (...names) => names.map((type) => ({ type }));
const ppvOf = (type, manual) => ratingsOf({ type }, manual).ppvInPerS.value;
const generalLimits = (use, manual) => noiseLimits(use, { manual, method: 'general' }).map(({ value }) => value);
const hourReachFt = (manual, equipment, limitDba) =>
  noiseReachFt(levelDba(manual, 'hourDay', equipment, 50), limitDba, 0);

function pileDriver(manual, levelKey) {
  const { ppvInPerS, vibrationVdb } = ratingsOf({ type: 'impact-pile-driver' }, manual);
  return {
    about: 'A typical impact pile driver at 100 ft, and its distances to 0.2 in/s and 72 VdB',
    printed: {},
    expected: { ppvInPerS: 0.0805, [levelKey]: 85.9382, damageDistanceFt: 54.5143, annoyanceDistanceFt: 291.4786 },
    tolerance: { ppvInPerS: 0.0001 },
    ours: () => ({
      ppvInPerS: ppvAt(ppvInPerS.value, 100),
      [levelKey]: vibrationVdb.value + annoyanceChangeDb(100),
      damageDistanceFt: damageReachFt(ppvInPerS.value, DAMAGE_CLASSES.III.limitInPerS),
      annoyanceDistanceFt: annoyanceReachFt(vibrationVdb.value, 72),
    }),
  };
}

/** The case's name, ours, the printed level and the level of the printed peak velocity. */
const SOURCE_ROWS = [
  ['impact-pile-upper', 'impact-pile-driver-upper', 112, 111.5842],
  ['impact-pile-typical', 'impact-pile-driver', 104, 104.1365],
  ['vibratory-pile-upper', 'vibratory-pile-driver-upper', 105, 105.2727],
  ['vibratory-pile-typical', 'vibratory-pile-driver', 93, 92.5678],
  ['clam-shovel', 'clam-shovel', 94, 94.0658],
  ['hydromill-soil', 'hydromill-in-soil', 66, 66.0206],
  ['hydromill-rock', 'hydromill-in-rock', 75, 72.5678],
  ['vibratory-roller', 'vibratory-roller', 94, 94.4032],
  ['hoe-ram', 'hoe-ram', 87, 86.9466],
  ['large-bulldozer', 'large-dozer', 87, 86.9466],
  ['caisson-drilling', 'caisson-drill', 87, 86.9466],
  ['loaded-trucks', 'truck', 86, 85.5751],
  ['jackhammer', 'jackhammer', 79, 78.8402],
  ['small-bulldozer', 'small-dozer', 58, 57.5012],
] as const;

const HYDROMILL =
  'The two columns disagree for a hydromill in rock: 0.017 in/s is 72.6 VdB, not 75. Wayside keeps both as printed, ' +
  'the first for damage and the second for annoyance.';

const damageLimits = (key) => ({
  about: 'The four damage limits as levels',
  printed: { [key]: [102, 98, 94, 90] },
  expected: { [key]: [101.9382, 97.5012, 93.9794, 89.5424] },
  ours: () => ({ [key]: Object.values(DAMAGE_CLASSES).map(({ limitInPerS }) => ppvToVdb(limitInPerS)) }),
});

export default {
  title: 'Construction',
  order: 90,
  examples: [
    {
      id: 'fra-construction-noise-general',
      source: 'FRA 2012, section 10.1.3',
      about: 'The two loudest of a pile driver, a jackhammer and a grader, at 200 ft',
      printed: {},
      expected: { leq1hDba: 89.1712, distanceTo90DbaFt: 181.798, distanceTo80DbaFt: 574.8959 },
      ours: () => {
        const equipment = types('grader', 'impact-pile-driver', 'jackhammer');
        const [dayFt, nightFt] = generalLimits('residential', FRA).map((limit) => hourReachFt(FRA, equipment, limit));
        return {
          leq1hDba: levelDba(FRA, 'hourDay', equipment, 200),
          distanceTo90DbaFt: dayFt,
          distanceTo80DbaFt: nightFt,
        };
      },
    },
    {
      id: 'fra-construction-noise-detailed',
      source: 'FRA 2012, section 10.1.3',
      about: 'A grader at 150 ft over soft ground, for 8 hours and for 30 days',
      printed: {},
      expected: { leq8hDba: 68.4723, ldn30DayDba: 67.4002, leq24hDba: 64.0278 },
      ours: () => {
        // Working 15 days in 30 halves these, to the case's 0.2 by day and 0.05 at night.
        const grader = [{ type: 'grader', usage: 0.4, nightUsage: 0.1 }];
        const at = (metric) =>
          levelDba(FRA, metric, grader, 150, { groundFactor: 0.63, dayHours: 15, nightHours: 9, days: 15 });
        return { leq8hDba: at('shiftDay'), ldn30DayDba: at('monthLdn'), leq24hDba: at('monthLeq') };
      },
    },
    { id: 'fra-construction-vibration', source: 'FRA 2012, section 10.2.3', ...pileDriver(FRA, 'lvVdb') },
    ...SOURCE_ROWS.map(([name, type, printedVdb, expectedVdb]) => ({
      id: `fra-table-10-5-${name}`,
      source: 'FRA 2012, Table 10-5',
      about: `${ratingsOf({ type }, FRA).title}: its peak velocity as a level`,
      printed: { lv25Vdb: printedVdb },
      expected: { lv25Vdb: expectedVdb },
      ours: () => ({ lv25Vdb: ppvToVdb(ppvOf(type, FRA)) }),
      ...(name === 'hydromill-rock' && { differs: HYDROMILL }),
    })),
    { id: 'fra-table-10-6', source: 'FRA 2012, Table 10-6', ...damageLimits('lvVdb') },
    {
      id: 'fta-construction-noise',
      source: 'FTA 2006, section 12.1.1',
      about: 'A pile driver and a truck at 200 ft, for an hour and for 30 days',
      printed: {},
      expected: { generalLeq1hDba: 89.1712, ldn30DayDba: 80.8991 },
      ours: () => {
        const equipment = [
          { type: 'impact-pile-driver', usage: 0.2, nightUsage: 0 },
          { type: 'truck', usage: 0.4, nightUsage: 0.1 },
        ];
        const at = (metric) => levelDba(FTA, metric, equipment, 200, { dayHours: 15, nightHours: 9 });
        return { generalLeq1hDba: at('hourDay'), ldn30DayDba: at('monthLdn') };
      },
    },
    { id: 'fta-construction-vibration', source: 'FTA 2006, section 12.2.1', ...pileDriver(FTA, 'levelVdb') },
    {
      id: 'fta-table-12-2',
      source: 'FTA 2006, Table 12-2',
      about: "Fourteen machines' peak velocities as levels",
      printed: { levelVdb: SOURCE_ROWS.map((row) => row[2]) },
      expected: { levelVdb: SOURCE_ROWS.map((row) => row[3]) },
      ours: () => ({ levelVdb: SOURCE_ROWS.map(([, type]) => ppvToVdb(ppvOf(type, FTA))) }),
      differs: HYDROMILL,
    },
    { id: 'fta-table-12-3', source: 'FTA 2006, Table 12-3', ...damageLimits('levelVdb') },
    {
      id: 'stb-construction-noise',
      source: 'STB, Port MacKenzie EIS, Table K-3',
      about: 'A pile driver and a truck at 200 ft, and their distances to each limit',
      printed: {},
      expected: { leqHourDba: 89.1712, distanceToLimitFt: [57.4896, 181.798, 574.8959] },
      ours: () => {
        const equipment = types('impact-pile-driver', 'truck');
        const limitsDba = [generalLimits('commercial', FTA)[0], ...generalLimits('residential', FTA)];
        return {
          leqHourDba: levelDba(FTA, 'hourDay', equipment, 200),
          distanceToLimitFt: limitsDba.map((limitDba) => hourReachFt(FTA, equipment, limitDba)),
        };
      },
    },
    {
      id: 'stb-construction-vibration',
      source: 'STB, Port MacKenzie EIS, section K.4',
      about: 'A typical impact pile driver at 25, 50 and 100 ft',
      printed: {},
      expected: { ppvInPerS: [0.644, 0.2277, 0.0805], distanceToLimitFt: 54.5143 },
      tolerance: { ppvInPerS: 0.0001 },
      ours: () => ({
        ppvInPerS: [25, 50, 100].map((distanceFt) => ppvAt(ppvOf('impact-pile-driver', FTA), distanceFt)),
        distanceToLimitFt: damageReachFt(ppvOf('impact-pile-driver', FTA), DAMAGE_CLASSES.III.limitInPerS),
      }),
    },
  ],
} satisfies Chapter;
