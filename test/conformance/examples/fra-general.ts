import { impactOnsets } from '../../../server/acoustics/criteria.ts';
import { halfAngleRad } from '../../../server/acoustics/lmax.ts';
import { startleDistanceFt } from '../../../server/acoustics/passby-zones.ts';
import { lastHoldingFt, openReachFt, openWildlifeFt } from '../../../server/assessment/open-ground.ts';
import type { Chapter } from '../example.ts';
import { passing, referenceDba } from '../passbys.ts';

const EXPRESS = { model: 'fra-electric', powerUnits: 2, powerUnitLengthFt: 73, cars: 10, carLengthFt: 63 };
const LONG = { ...EXPRESS, carLengthFt: 116.6 };
const MAGLEV = { model: 'fra-maglev', cars: 10, carLengthFt: 82 };
const VIADUCT = { profile: 'aerial', railHeightFt: 30, trackType: 'slab' };
const JUST_UNDER = 1 - 1e-9;

function alignment(form) {
  const { terms, subsources, selDba, leqDayDba, leqNightDba, ldnDba } = passing(EXPRESS, 160, form);
  return {
    regime: /regime (I+)/.exec(terms[0].detail)[1],
    trainLengthFt: subsources[0].peak.lengthFt,
    sel50Dba: selDba - terms.find(({ label }) => label.includes('Cs')).value,
    leqDay50Dba: leqDayDba,
    leqNight50Dba: leqNightDba,
    ldn50Dba: ldnDba,
  };
}

function contours(form, existingDba) {
  const { conditions, emission } = passing(EXPRESS, 160, form);
  const { moderate, severe } = impactOnsets(existingDba, 2, 'FRA 2012');
  const reachFt = ({ levelDba }) => openReachFt({ conditions, emissions: [emission] }, 'Ldn', levelDba);
  return {
    moderateOnsetDba: moderate.levelDba,
    severeOnsetDba: severe.levelDba,
    moderateDistanceFt: reachFt(moderate),
    severeDistanceFt: reachFt(severe),
  };
}

function step(train, speedMph) {
  const [lowerRegimeSelDba, upperRegimeSelDba] = [speedMph * JUST_UNDER, speedMph].map(
    (mph) => passing(train, mph).selDba,
  );
  return { lowerRegimeSelDba, upperRegimeSelDba, stepDb: upperRegimeSelDba - lowerRegimeSelDba };
}

export default {
  title: 'FRA General Assessment',
  order: 20,
  examples: [
    {
      id: 'fra-ex-4-1-alignment-1',
      source: 'FRA 2012, Example 4-1',
      about: 'A train at 160 mph, at grade',
      printed: {
        regime: 'II',
        trainLengthFt: 776,
        sel50Dba: 97.9,
        leqDay50Dba: 67.2,
        leqNight50Dba: 63.6,
        ldn50Dba: 70.7,
      },
      expected: {
        regime: 'II',
        trainLengthFt: 776,
        sel50Dba: 97.9249,
        leqDay50Dba: 67.0961,
        leqNight50Dba: 63.5742,
        ldn50Dba: 70.6997,
      },
      ours: () => alignment({}),
      differs: 'The example rounds the SEL to 98 before it goes on.',
    },
    {
      id: 'fra-ex-4-1-alignment-2',
      source: 'FRA 2012, Example 4-1',
      about: 'The same on a viaduct',
      printed: {
        regime: 'II',
        trainLengthFt: 776,
        sel50Dba: 97.9,
        leqDay50Dba: 71.2,
        leqNight50Dba: 67.6,
        ldn50Dba: 74.7,
      },
      expected: {
        regime: 'II',
        trainLengthFt: 776,
        sel50Dba: 97.9249,
        leqDay50Dba: 71.0961,
        leqNight50Dba: 67.5742,
        ldn50Dba: 74.6997,
      },
      ours: () => alignment(VIADUCT),
      differs: 'The example rounds the SEL to 98 before it goes on.',
    },
    {
      id: 'fra-ex-4-1-contours-1-existing-45',
      source: 'FRA 2012, Example 4-1',
      about: 'Contours at grade, over 45 dBA',
      printed: { moderateOnsetDba: 52, severeOnsetDba: 59, moderateDistanceFt: 980, severeDistanceFt: 330 },
      expected: {
        moderateOnsetDba: 52.0068,
        severeOnsetDba: 58.7357,
        moderateDistanceFt: 881.378,
        severeDistanceFt: 313.7415,
      },
      ours: () => contours({}, 45),
      differs: 'The example reads its distances from a graph, at onsets rounded to whole decibels.',
    },
    {
      id: 'fra-ex-4-1-contours-2-existing-70',
      source: 'FRA 2012, Example 4-1',
      about: 'Contours on the viaduct, over 70 dBA',
      printed: { moderateOnsetDba: 64, severeOnsetDba: 69, moderateDistanceFt: 250, severeDistanceFt: 110 },
      expected: {
        moderateOnsetDba: 64.3602,
        severeOnsetDba: 69.4901,
        moderateDistanceFt: 244.4962,
        severeDistanceFt: 111.2439,
      },
      ours: () => contours(VIADUCT, 70),
      differs: 'The example reads its distances from a graph, at onsets rounded to whole decibels.',
    },
    {
      id: 'fra-ex-4-1-contours-2-existing-65',
      source: 'FRA 2012, Example 4-1',
      about: 'Contours on the viaduct, over 65 dBA',
      printed: { moderateOnsetDba: 61, severeOnsetDba: 66, moderateDistanceFt: 450, severeDistanceFt: 200 },
      expected: {
        moderateOnsetDba: 60.8253,
        severeOnsetDba: 66.1966,
        moderateDistanceFt: 420.6564,
        severeDistanceFt: 184.4344,
      },
      ours: () => contours(VIADUCT, 65),
      differs: 'The example reads its distances from a graph, at onsets rounded to whole decibels.',
    },
    {
      id: 'fra-ex-4-1-wildlife',
      source: 'FRA 2012, Example 4-1',
      about: 'The distance to SEL 100 dBA',
      printed: { distanceFt: 37 },
      expected: { distanceFt: 36.3603 },
      ours: () => {
        const { emission, conditions } = passing(EXPRESS, 160);
        return { distanceFt: openWildlifeFt(emission, conditions) };
      },
      differs: 'The example rounds the SEL to 98 first.',
    },
    {
      id: 'fra-startle-150',
      source: 'FRA 2012, section 4.2.5',
      about: 'Startle distance at 150 mph',
      printed: { distanceFt: 32 },
      expected: { distanceFt: 31.5 },
      ours: () => ({ distanceFt: startleDistanceFt(150) }),
      differs:
        "The printed distance is read from Figure 4-2. Wayside's line was fitted to this reading and the next, so they are no independent check.",
    },
    {
      id: 'fra-startle-160',
      source: 'FRA 2012, Example 4-1',
      about: 'Startle distance at 160 mph',
      printed: { distanceFt: 33 },
      expected: { distanceFt: 33.6 },
      ours: () => ({ distanceFt: startleDistanceFt(160) }),
      differs: 'The printed distance is read from Figure 4-2.',
    },
    {
      id: 'fra-onset-rate',
      source: 'FRA 2012, Figure 2-5',
      about: 'Onset rate against speed and distance',
      omitted: 'The manual decides startle by the distances of Figure 4-2. No result takes the onset rate itself.',
    },
    {
      id: 'fra-onset-adjustment',
      source: 'FRA 2012, section A.4.2',
      about: 'An adjustment to SEL for onset rate',
      omitted: 'The manual describes this adjustment and then decides against it, so Wayside adds none.',
    },
    {
      id: 'fra-ex-4-2',
      source: 'FRA 2012, Example 4-2',
      about: 'A reference SEL from a specified Lmax',
      printed: { alphaRad: 1.36, sin2Alpha: 0.41, selDba: 93.2, selRefDba: 94.8 },
      expected: { alphaRad: 1.3625, sin2Alpha: 0.4046, selDba: 93.2437, selRefDba: 95.0115 },
      ours: () => {
        const own = passing({ ...EXPRESS, measured: [{ lmaxDba: 86, distanceFt: 82, speedMph: 100 }] }, 100);
        const alphaRad = halfAngleRad(own.subsources[0].peak.lengthFt, 82);
        return { alphaRad, sin2Alpha: Math.sin(2 * alphaRad), selDba: own.at(82).selDba, selRefDba: referenceDba(own) };
      },
      differs: 'The example rounds the SEL to 93 before its last step. Both results round to 95.',
    },
    {
      id: 'fra-regime-step-electric-60',
      source: 'FRA 2012, Tables 4-3 and 4-5',
      about: 'The step between regimes at 60 mph',
      printed: {},
      expected: { lowerRegimeSelDba: 90.6239, upperRegimeSelDba: 90.6834, stepDb: 0.0595 },
      ours: () => step(EXPRESS, 60),
    },
    {
      id: 'fra-regime-step-electric-170',
      source: 'FRA 2012, Tables 4-3 and 4-5',
      about: 'The step at 170 mph',
      printed: {},
      expected: { lowerRegimeSelDba: 98.3724, upperRegimeSelDba: 98.0155, stepDb: -0.3569 },
      ours: () => step(EXPRESS, 170),
    },
    {
      id: 'fra-regime-step-fossil-60',
      source: 'FRA 2012, Tables 4-3 and 4-5',
      about: "A gas turbine's step at 60 mph",
      printed: {},
      expected: { lowerRegimeSelDba: 92.5782, upperRegimeSelDba: 91.8595, stepDb: -0.7187 },
      ours: () => step({ ...EXPRESS, model: 'fra-fossil' }, 60),
    },
    {
      id: 'fra-regime-step-electric-170-long',
      source: 'FRA 2012, Tables 4-3 and 4-5',
      about: "A long train's drop at 170 mph, and the speed up to which a run warns of it",
      printed: {},
      expected: {
        lowerRegimeSelDba: 100.6532,
        upperRegimeSelDba: 98.0155,
        stepDb: -2.6376,
        regimeIIIRegainsLevelAtMph: 193.45,
      },
      ours: () => ({
        ...step(LONG, 170),
        regimeIIIRegainsLevelAtMph: lastHoldingFt((mph) => passing(LONG, mph).cautions.length > 0, 170, 220),
      }),
    },
    {
      id: 'fra-regime-step-maglev',
      source: 'FRA 2012, Tables 4-3 and 4-5',
      about: "A maglev's steps",
      printed: {},
      expected: {
        regimeIAt60SelDba: 82.9542,
        regimeIIAt60SelDba: 83.0,
        regimeIIAt120SelDba: 88.1175,
        regimeIIIAt120SelDba: 88.0,
        regimeIIIAt120LeadCarOnlySelDba: 78.0,
      },
      ours: () => ({
        regimeIAt60SelDba: step(MAGLEV, 60).lowerRegimeSelDba,
        regimeIIAt60SelDba: step(MAGLEV, 60).upperRegimeSelDba,
        regimeIIAt120SelDba: step(MAGLEV, 120).lowerRegimeSelDba,
        regimeIIIAt120SelDba: step(MAGLEV, 120).upperRegimeSelDba,
        regimeIIIAt120LeadCarOnlySelDba: passing({ ...MAGLEV, cars: 1 }, 120).selDba,
      }),
    },
    {
      id: 'fra-app-g-steel-II',
      source: 'FRA 2012, appendix G',
      about: 'Steel wheels at 100 mph',
      printed: { ldn50Dba: 70 },
      expected: { ldn50Dba: 67.2297 },
      ours: () => ({ ldn50Dba: passing(EXPRESS, 100).ldnDba }),
      differs:
        "The appendix is about 3 dB over the manual's own Table 4-5, and does not say why. Its vehicles' lengths are taken from Example 4-1.",
    },
    {
      id: 'fra-app-g-steel-III',
      source: 'FRA 2012, appendix G',
      about: 'Steel wheels at 180 mph',
      printed: { ldn50Dba: 75 },
      expected: { ldn50Dba: 71.9571, ldn50BothPowerUnitsDba: 74.9674 },
      ours: () => ({
        ldn50Dba: passing(EXPRESS, 180).ldnDba,
        ldn50BothPowerUnitsDba: passing({ ...EXPRESS, powerUnitLengthFt: 146 }, 180).ldnDba,
      }),
      differs:
        'The printed level needs both power units, but Table 4-5 counts the leading one alone. Wayside follows the table.',
    },
    {
      id: 'fra-app-g-maglev-II',
      source: 'FRA 2012, appendix G',
      about: 'Maglev at 100 mph',
      printed: { ldn50Dba: 60 },
      expected: { ldn50Dba: 59.5463 },
      ours: () => ({ ldn50Dba: passing(MAGLEV, 100).ldnDba }),
    },
    {
      id: 'fra-app-g-maglev-III',
      source: 'FRA 2012, appendix G',
      about: 'Maglev at 200 mph, which needs the whole train and not its leading car',
      printed: { ldn50Dba: 72 },
      expected: { ldn50Dba: 71.8673, ldn50LeadCarOnlyDba: 61.8673 },
      ours: () => ({
        ldn50Dba: passing(MAGLEV, 200).ldnDba,
        ldn50LeadCarOnlyDba: passing({ ...MAGLEV, cars: 1 }, 200).ldnDba,
      }),
    },
    {
      id: 'fra-app-g-railroad',
      source: 'FRA 2012, appendix G and Table E-1',
      about: "An existing railroad, by FTA's commuter levels and by Table E-1's freight levels",
      printed: { ldn50Dba: 65 },
      expected: { ldn50Dba: 64.9672, ldn50FreightRowsDba: 69.6279 },
      ours: () => {
        const ldnDba = (train) => passing({ powerUnits: 1, cars: 40, ...train }, 55, { day: 10, night: 2 }).ldnDba;
        return {
          ldn50Dba: ldnDba({ model: 'fta-diesel' }),
          ldn50FreightRowsDba: ldnDba({ model: 'fra-freight', powerUnitLengthFt: 90, carLengthFt: 50 }),
        };
      },
    },
  ],
} satisfies Chapter;
