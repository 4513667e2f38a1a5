import { FRA_BARRIER_CURVES, fraSubsourceLossDb } from '../../../server/acoustics/fra-propagation.ts';
import { halfAngleRad, selToLmaxDb } from '../../../server/acoustics/lmax.ts';
import { passbyToSelDba } from '../../../server/acoustics/measured-train.ts';
import { rowsLossDb } from '../../../server/acoustics/propagation.ts';
import { buildingsLossDb, NO_SCREENS, treesLossDb } from '../../../server/acoustics/screens.ts';
import { groundFactor, levelGroundLine } from '../../../server/acoustics/sound-line.ts';
import { passbySeconds } from '../../../server/acoustics/stb-wayside.ts';
import type { Chapter } from '../example.ts';
import { passing } from '../passbys.ts';

const trainOf = (model, cars, carLengthFt) => ({ model, powerUnits: 2, powerUnitLengthFt: 73, cars, carLengthFt });
const detailed = (train, speedMph, form = {}) => passing(train, speedMph, { method: 'detailed', ...form });
const factorOf = ({ effectiveHeightFt }) => groundFactor(effectiveHeightFt, 'soft');

/** Example 5-1: a cut 49 ft deep, whose top is 120 ft from the track. */
const inCut = (speedMph, night = 9) =>
  detailed(trainOf('fra-electric', 8, 61), speedMph, {
    profile: 'deep-cut',
    railHeightFt: -49,
    edgeOffsetFt: 120,
    day: 60,
    night,
  });

/** Example 5-2, with the rail at some height. */
function specified(railHeightFt) {
  const train = detailed(trainOf('fra-electric', 10, 61), 150, { profile: 'embankment', railHeightFt });
  const { lines, values, lmaxDba } = train.at(50);
  const [selBothUnitsDba, selWheelRailDba] = values(/^SEL of the .* at the receiver/);
  const [lmaxPropulsionDba, lmaxWheelRailDba] = values(/^Lmax of/);
  const [alphaPropulsionRad, alphaWheelRailRad] = train.subsources.map(({ peak }) => halfAngleRad(peak.lengthFt, 50));
  return {
    heffPropulsionFt: lines[0].effectiveHeightFt,
    heffWheelRailFt: lines[1].effectiveHeightFt,
    gPropulsion: factorOf(lines[0]),
    gWheelRail: factorOf(lines[1]),
    sel50WheelRailDba: train.partsDba[1],
    selPropulsionDba: selBothUnitsDba + values(/^One end/)[0],
    selWheelRailDba,
    alphaPropulsionRad,
    alphaWheelRailRad,
    lmaxPropulsionDba,
    lmaxWheelRailDba,
    lmaxDba,
  };
}

function models(speedMph) {
  const selDba = (model, method) => passing(trainOf(model, 10, 59.4), speedMph, { method }).at(100).selDba;
  return {
    generalSelDba: selDba('fra-electric', 'general'),
    detailedLocomotiveSelDba: selDba('fra-electric', 'detailed'),
    detailedEmuSelDba: selDba('fra-emu', 'detailed'),
  };
}

function source(train, speedMph) {
  const { partsDba, selDba } = detailed(train, speedMph);
  return { sel50Dba: partsDba, totalSel50Dba: selDba, generalSel50Dba: passing(train, speedMph).selDba };
}

function conventional(train, speedMph) {
  const { partsDba, selDba } = detailed(train, speedMph);
  return { propulsionSel50Dba: partsDba[0], wheelRailSel50Dba: partsDba[1], totalSel50Dba: selDba };
}

export default {
  title: 'FRA Detailed Analysis',
  order: 21,
  examples: [
    {
      id: 'fra-ex-5-1-ground',
      source: 'FRA 2012, Example 5-1',
      about: 'Ground factors in a deep cut',
      printed: { heffWheelRailFt: 27.5, heffPropulsionFt: 33, gWheelRail: 0.26, gPropulsion: 0.16 },
      expected: { heffWheelRailFt: 27.5, heffPropulsionFt: 33.0, gWheelRail: 0.2589, gPropulsion: 0.1607 },
      ours: () => {
        const [propulsion, wheels] = inCut(180).at(200).lines;
        return {
          heffWheelRailFt: wheels.effectiveHeightFt,
          heffPropulsionFt: propulsion.effectiveHeightFt,
          gWheelRail: factorOf(wheels),
          gPropulsion: factorOf(propulsion),
        };
      },
    },
    {
      id: 'fra-ex-5-1-barrier',
      source: 'FRA 2012, Example 5-1',
      about: 'The edge of the cut, for each of five subsources',
      printed: { pathDifferenceFt: [1.4, 2.5, 1.6, 2.1, 1.1], aBarrierDb: [14.4, 20.0, 8.9, 10.1, 7.6] },
      expected: {
        pathDifferenceFt: [1.3684, 2.4967, 1.5517, 2.0534, 1.1128],
        aBarrierDb: [14.356, 19.9537, 8.9152, 10.093, 7.5629],
      },
      ours: () => {
        const { lines, values } = inCut(180).at(200);
        return {
          pathDifferenceFt: lines.map(({ terrain }) => terrain.pathDifferenceFt),
          aBarrierDb: values(/^Insertion loss/).slice(0, 5),
        };
      },
      leftOut: {
        pathAFt: 'Wayside keeps the path difference, and not its three legs.',
        pathBFt: 'Wayside keeps the path difference, and not its three legs.',
        pathCFt: 'Wayside keeps the path difference, and not its three legs.',
      },
    },
    {
      id: 'fra-ex-5-1-total',
      source: 'FRA 2012, Example 5-1',
      about: 'From the subsources to Ldn behind the cut',
      printed: { sel50Dba: [89, 97, 92, 89, 86], totalSelDba: 80, leqDayDba: 51, leqNightDba: 45, ldnDba: 52 },
      expected: {
        sel50Dba: [89.0103, 97.0206, 92.0103, 89.0, 86.0],
        selAtReceiverDba: [67.2859, 69.2913, 77.0745, 72.8864, 72.4165],
        totalSelDba: 80.0739,
        leqDayDba: 50.4945,
        leqNightDba: 44.4739,
        ldnDba: 52.4348,
        ldnWithFourNightTrainsDba: 50.6739,
      },
      ours: () => {
        const train = inCut(180);
        const { selDba, ldnDba, values } = train.at(200);
        const lossDb = train.selDba - selDba;
        return {
          sel50Dba: train.partsDba,
          selAtReceiverDba: values(/^SEL of the .* at the receiver/),
          totalSelDba: selDba,
          leqDayDba: train.leqDayDba - lossDb,
          leqNightDba: train.leqNightDba - lossDb,
          ldnDba,
          ldnWithFourNightTrainsDba: inCut(180, 4).at(200).ldnDba,
        };
      },
      differs:
        'Both hourly levels fall just short of the half decibel from which the example rounds up. Its Ldn takes one train in each of nine night hours, though its timetable has four.',
    },
    {
      id: 'fra-aero-switch-150',
      source: 'FRA 2012, Table 5-2',
      about: "The step where aerodynamic noise is first counted, in the open and in Example 5-1's cut",
      printed: {},
      expected: {
        sel50WithoutAeroDba: 96.3278,
        sel50WithAeroDba: 97.1805,
        selInCutWithoutAeroDba: 70.5122,
        selInCutWithAeroDba: 76.0937,
      },
      ours: () => {
        const [without, counted] = [inCut(150), inCut(150 + 1e-9)];
        return {
          sel50WithoutAeroDba: without.selDba,
          sel50WithAeroDba: counted.selDba,
          selInCutWithoutAeroDba: without.at(200).selDba,
          selInCutWithAeroDba: counted.at(200).selDba,
        };
      },
    },
    {
      id: 'fra-ex-5-2-given-g',
      source: 'FRA 2012, Example 5-2',
      about: "Lmax, with the rail at the height that gives the example's own ground factors",
      printed: {
        sel50WheelRailDba: 96.2,
        selPropulsionDba: 84.6,
        selWheelRailDba: 95.7,
        alphaPropulsionRad: 0.63,
        alphaWheelRailRad: 1.4,
        lmaxPropulsionDba: 85.4,
        lmaxWheelRailDba: 91.3,
        lmaxDba: 91,
      },
      expected: {
        sel50WheelRailDba: 96.2013,
        selPropulsionDba: 84.6042,
        selWheelRailDba: 95.7015,
        alphaPropulsionRad: 0.6306,
        alphaWheelRailRad: 1.4083,
        lmaxPropulsionDba: 85.4396,
        lmaxWheelRailDba: 91.2728,
        lmaxDba: 91.2728,
      },
      ours: () => specified(0.92),
    },
    {
      id: 'fra-ex-5-2-from-geometry',
      source: 'FRA 2012, Example 5-2',
      about: 'Lmax on the 3 ft embankment that the example describes',
      printed: {
        heffWheelRailFt: 27.5,
        heffPropulsionFt: 33,
        gPropulsion: 0.59,
        gWheelRail: 0.66,
        lmaxPropulsionDba: 85.4,
        lmaxWheelRailDba: 91.3,
        lmaxDba: 91,
      },
      expected: {
        heffWheelRailFt: 4.5,
        heffPropulsionFt: 10.0,
        gPropulsion: 0.5714,
        gWheelRail: 0.66,
        sel50WheelRailDba: 96.2013,
        selPropulsionDba: 84.6482,
        selWheelRailDba: 95.7015,
        alphaPropulsionRad: 0.6306,
        alphaWheelRailRad: 1.4083,
        lmaxPropulsionDba: 85.4835,
        lmaxWheelRailDba: 91.2728,
        lmaxDba: 91.2728,
      },
      ours: () => specified(3),
      differs:
        'The printed path heights are those of Example 5-1, with a cut that this example lacks. Its arithmetic does not use them.',
    },
    {
      id: 'fra-table-5-3-sign-check',
      source: 'FRA 2012, Table 5-3, against FTA 2006, Example 6-5',
      about: "A wall's insertion loss, less the ground attenuation that it forfeits",
      printed: { pathDifferenceFt: 0.96, gNoBarrier: 0.63, gBarrier: 0.37, aBarrierDb: 12.8, insertionLossDb: 11.4 },
      expected: {
        pathDifferenceFt: 0.9655,
        gNoBarrier: 0.6339,
        gBarrier: 0.3661,
        aBarrierDb: 12.8435,
        insertionLossDb: 11.4199,
      },
      ours: () => {
        const line = levelGroundLine(170, 8, 5, 'soft', [{ atFt: 40, heightFt: 15 }]);
        const [{ pathDifferenceFt, heightFt }] = line.walls;
        return {
          pathDifferenceFt,
          gNoBarrier: factorOf(line),
          gBarrier: groundFactor(line.effectiveHeightFt + heightFt, 'soft'),
          aBarrierDb: FRA_BARRIER_CURVES.propulsion.attenuationDb(pathDifferenceFt),
          insertionLossDb:
            fraSubsourceLossDb('propulsion', line) - fraSubsourceLossDb('propulsion', { ...line, walls: [] }),
        };
      },
    },
    {
      id: 'fra-table-5-3-curves',
      source: 'FRA 2012, Table 5-3',
      about: 'The three barrier curves',
      printed: {},
      expected: {
        propulsionDb: [0.0641, 4.0294, 10.0148, 12.9958, 15.0, 15.0, 15.0],
        wheelRailDb: [0.1475, 6.3095, 12.9722, 15.9801, 18.9904, 20.0, 20.0],
        aeroDb: [0.0254, 1.2937, 4.6806, 7.1431, 9.9811, 13.9287, 15.0],
      },
      ours: () => {
        const curve = (law) => [0.001, 0.1, 0.5, 1, 2, 5, 10].map(FRA_BARRIER_CURVES[law].attenuationDb);
        return { propulsionDb: curve('propulsion'), wheelRailDb: curve('wheel-rail'), aeroDb: curve('aerodynamic') };
      },
    },
    {
      id: 'fra-building-rows',
      source: 'FRA 2012, section 4.2.3 and Tables 4-6 and 5-5',
      about: 'Rows of buildings, and trees',
      printed: {},
      expected: {
        generalProjectDb: [0, 3.0, 4.5, 9.0, 10],
        existingNoiseDb: [0, 4.5, 6.0, 10, 10],
        detailedGapsUnder35Db: [0, 5.0, 6.5, 10, 10],
        detailedGaps35To65Db: [0, 3.0, 4.5, 9.0, 10],
        treesDb: [0, 5.0, 7.5, 10],
      },
      ours: () => {
        const ROWS = [0, 1, 2, 5, 6];
        const byGaps = (rowGapShare) => ROWS.map((rows) => buildingsLossDb({ ...NO_SCREENS, rows, rowGapShare }));
        return {
          generalProjectDb: ROWS.map((rows) => rowsLossDb(rows, 'FRA 2012')),
          // The note to Table 4-6 gives FTA's rule.
          existingNoiseDb: ROWS.map((rows) => rowsLossDb(rows, 'FTA 2006')),
          detailedGapsUnder35Db: byGaps(0.34),
          detailedGaps35To65Db: byGaps(0.35),
          treesDb: [99, 100, 150, 250].map((ft) => treesLossDb({ ...NO_SCREENS, treeDepthsFt: [ft] })),
        };
      },
    },
    {
      id: 'fra-app-d-models-100',
      source: 'FRA 2012, section D.1',
      about: 'The General and Detailed models at 100 ft and 100 mph',
      printed: {},
      expected: { generalSelDba: 89.7331, detailedLocomotiveSelDba: 88.4602, detailedEmuSelDba: 87.8837 },
      ours: () => models(100),
    },
    {
      id: 'fra-app-d-models-150',
      source: 'FRA 2012, section D.1',
      about: 'The General and Detailed models at 100 ft and 150 mph',
      printed: {},
      expected: { generalSelDba: 92.7266, detailedLocomotiveSelDba: 91.2745, detailedEmuSelDba: 90.9824 },
      ours: () => models(150),
    },
    {
      id: 'fra-app-d-models-180',
      source: 'FRA 2012, section D.1',
      about: 'The General and Detailed models at 100 ft and 180 mph',
      printed: {},
      expected: { generalSelDba: 94.6668, detailedLocomotiveSelDba: 95.1911, detailedEmuSelDba: 95.075 },
      ours: () => models(180),
    },
    {
      id: 'fra-app-d-models-220',
      source: 'FRA 2012, section D.1',
      about: 'The General and Detailed models at 100 ft and 220 mph',
      printed: {},
      expected: { generalSelDba: 98.7629, detailedLocomotiveSelDba: 98.7639, detailedEmuSelDba: 98.7133 },
      ours: () => models(220),
    },
    {
      id: 'fra-table-5-2-maglev',
      source: 'FRA 2012, Table 5-2',
      about: "A maglev's subsources at 200 mph",
      printed: {},
      expected: { sel50Dba: [77.7376, 94.8435, 78.3394, 93.5324], totalSel50Dba: 97.3508, generalSel50Dba: 99.0924 },
      ours: () => source({ model: 'fra-maglev', cars: 10, carLengthFt: 82 }, 200),
    },
    {
      id: 'fra-table-5-2-gas-turbine',
      source: 'FRA 2012, Table 5-2',
      about: "A gas turbine's subsources at 125 mph",
      printed: {},
      expected: { sel50Dba: [93.9691, 94.7311], totalSel50Dba: 97.3771, generalSel50Dba: 96.9596 },
      ours: () => source(trainOf('fra-fossil', 10, 63), 125),
    },
    {
      id: 'fra-table-e-1-freight',
      source: 'FRA 2012, Table E-1',
      about: 'A freight train',
      printed: {},
      expected: { propulsionSel50Dba: 100.9794, wheelRailSel50Dba: 105.9002, totalSel50Dba: 107.1127 },
      ours: () =>
        conventional({ model: 'fra-freight', powerUnits: 2, powerUnitLengthFt: 90, cars: 80, carLengthFt: 60 }, 50),
    },
    {
      id: 'fra-table-e-1-passenger',
      source: 'FRA 2012, Table E-1',
      about: 'A conventional passenger train',
      printed: {},
      expected: { propulsionSel50Dba: 90.0134, wheelRailSel50Dba: 94.2377, totalSel50Dba: 95.6304 },
      ours: () =>
        conventional({ model: 'fra-passenger', powerUnits: 1, powerUnitLengthFt: 60, cars: 6, carLengthFt: 85 }, 79),
    },
    {
      id: 'fra-app-c-3-passby',
      source: 'FRA 2012, section C.3',
      about: 'SEL from a pass-by level',
      printed: {},
      expected: { passbyTimeS: 2.4047, selDba: 96.8106 },
      ours: () => ({ passbyTimeS: passbySeconds(656, 186), selDba: passbyToSelDba(92, 656, 186) }),
    },
    {
      id: 'fra-app-c-1-point-source',
      source: 'FRA 2012, Table C-1',
      about: 'Lmax of a pantograph, which has no length',
      printed: {},
      expected: { lmaxDba: 88.263 },
      ours: () => {
        const pantograph = inCut(180).subsources[4];
        return { lmaxDba: pantograph.selDba + selToLmaxDb(pantograph, 180, 50, '') };
      },
    },
  ],
} satisfies Chapter;
