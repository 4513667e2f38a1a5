import { energySum } from '../../../server/acoustics/decibels.ts';
import { hourlyLeq } from '../../../server/acoustics/exposure.ts';
import { FTA_BARRIER_CURVES, ftaPropagationDb } from '../../../server/acoustics/fta-propagation.ts';
import { halfAngleRad } from '../../../server/acoustics/lmax.ts';
import { distanceToLevelFt } from '../../../server/acoustics/propagation.ts';
import { NO_SCREENS } from '../../../server/acoustics/screens.ts';
import { groundFactor, levelGroundLine } from '../../../server/acoustics/sound-line.ts';
import { ftaWallRule } from '../../../server/acoustics/walls.ts';
import type { Chapter } from '../example.ts';
import { passing, referenceDba, walled } from '../passbys.ts';

const commuter = (cars) => ({ model: 'fta-diesel', powerUnits: 1, cars });

export default {
  title: 'FTA trains',
  order: 22,
  examples: [
    {
      id: 'fta-ex-5-1-source',
      source: 'FTA 2006, Example 5-1',
      about: 'A commuter train at 50 ft',
      printed: {
        locoLeqDayDba: 61.8,
        carsLeqDayDba: 53.7,
        leqDayDba: 62.4,
        locoLeqNightDba: 55.8,
        carsLeqNightDba: 47.7,
        leqNightDba: 56.4,
        ldnDba: 64.4,
      },
      expected: {
        locoLeqDayDba: 61.8407,
        carsLeqDayDba: 53.7046,
        leqDayDba: 62.4612,
        locoLeqNightDba: 55.8201,
        carsLeqNightDba: 47.684,
        leqNightDba: 56.4406,
        ldnDba: 64.4015,
      },
      ours: () => {
        const {
          partsDba: [locoDba, carsDba],
          leqDayDba,
          leqNightDba,
          ldnDba,
        } = passing(commuter(3), 40, { day: 2.8 * 15, night: 0.7 * 9 });
        return {
          locoLeqDayDba: hourlyLeq(locoDba, 2.8),
          carsLeqDayDba: hourlyLeq(carsDba, 2.8),
          leqDayDba,
          locoLeqNightDba: hourlyLeq(locoDba, 0.7),
          carsLeqNightDba: hourlyLeq(carsDba, 0.7),
          leqNightDba,
          ldnDba,
        };
      },
    },
    {
      id: 'fta-ex-5-1-contours',
      source: 'FTA 2006, Example 5-1',
      about: 'Its contours, open and behind a wall',
      printed: { moderateDistanceFt: 140, severeDistanceFt: 52, moderateDistanceWithBarrierFt: 60 },
      expected: { moderateDistanceFt: 133.5478, severeDistanceFt: 53.1663, moderateDistanceWithBarrierFt: 61.9874 },
      ours: () => ({
        moderateDistanceFt: distanceToLevelFt(64.4, 58),
        severeDistanceFt: distanceToLevelFt(64.4, 64),
        moderateDistanceWithBarrierFt: distanceToLevelFt(64.4 - ftaWallRule('proposed', 10, 0).creditDb, 58),
      }),
      differs: 'The example reads its distances from a graph.',
    },
    {
      id: 'fta-ex-6-4',
      source: 'FTA 2006, Example 6-4',
      about: 'Level against distance over grass',
      printed: { effectiveHeightFt: 6.5, groundFactor: 0.63 },
      expected: {
        effectiveHeightFt: 6.5,
        groundFactor: 0.6339,
        leqDba: [71.52, 66.6014, 61.6828, 56.7641, 51.8455],
        ldnDba: [67.52, 62.6014, 57.6828, 52.7641, 47.8455],
      },
      ours: () => {
        const lines = [50, 100, 200, 400, 800].map((ft) => levelGroundLine(ft, 8, 5, 'soft'));
        const from = (levelDba) => lines.map((line) => levelDba - ftaPropagationDb('rail-car', line, NO_SCREENS));
        const { effectiveHeightFt } = lines[0];
        return {
          effectiveHeightFt,
          groundFactor: groundFactor(effectiveHeightFt, 'soft'),
          leqDba: from(72),
          ldnDba: from(68),
        };
      },
    },
    {
      id: 'fta-ex-6-5',
      source: 'FTA 2006, Example 6-5',
      about: 'A wall and a belt of trees',
      printed: {
        pathDifferenceFt: 0.96,
        effectiveHeightNoBarrierFt: 6.5,
        effectiveHeightBarrierFt: 21.5,
        groundFactorNoBarrier: 0.63,
        groundFactorBarrier: 0.37,
        barrierAttenuationDb: 12.8,
        insertionLossDb: 11.4,
        treeAttenuationDb: 5,
        shieldingDb: 11.4,
      },
      expected: {
        pathDifferenceFt: 0.9655,
        effectiveHeightNoBarrierFt: 6.5,
        effectiveHeightBarrierFt: 21.5,
        groundFactorNoBarrier: 0.6339,
        groundFactorBarrier: 0.3661,
        barrierAttenuationDb: 12.8435,
        insertionLossDb: 11.4199,
        treeAttenuationDb: 5.0,
        shieldingDb: 11.4199,
      },
      ours: () => {
        const way = { ...walled(15, 40, 170), trees: [[[60 / 170, 160 / 170, 40]]] };
        const { lines, values } = passing(commuter(6), 50, { method: 'detailed' }).at(170, way);
        const { effectiveHeightFt, walls } = lines[0];
        const [{ pathDifferenceFt, heightFt }] = walls;
        return {
          pathDifferenceFt,
          effectiveHeightNoBarrierFt: effectiveHeightFt,
          effectiveHeightBarrierFt: effectiveHeightFt + heightFt,
          groundFactorNoBarrier: groundFactor(effectiveHeightFt, 'soft'),
          groundFactorBarrier: groundFactor(effectiveHeightFt + heightFt, 'soft'),
          barrierAttenuationDb: FTA_BARRIER_CURVES.wall.attenuationDb(pathDifferenceFt),
          insertionLossDb: values(/^Insertion loss/)[0],
          treeAttenuationDb: values(/^Trees/)[0],
          shieldingDb: -values(/^Shielding/)[0],
        };
      },
      leftOut: {
        aFt: 'Wayside keeps the path difference, and not its three legs.',
        bFt: 'Wayside keeps the path difference, and not its three legs.',
        cFt: 'Wayside keeps the path difference, and not its three legs.',
      },
    },
    {
      id: 'fta-table-6-9-restored',
      source: 'FTA 2006, Table 6-9',
      about: 'The three barrier curves',
      printed: {},
      expected: {
        nearReflectiveDb: [0, 1.4, 5.1045, 6.7, 9.2287, 12, 12],
        nearAbsorptiveDb: [0, 4.4, 8.1045, 9.7, 12.2287, 15, 15],
        otherDb: [0.5574, 4.0294, 10.0148, 12.9958, 15, 15, 15],
      },
      ours: () => {
        const curve = (kind) => [0.01, 0.1, 0.5, 1, 3, 10, 20].map(FTA_BARRIER_CURVES[kind].attenuationDb);
        return {
          nearReflectiveDb: curve('near-wall'),
          nearAbsorptiveDb: curve('near-absorptive-wall'),
          otherDb: curve('wall'),
        };
      },
    },
    {
      id: 'fta-ex-6-6',
      source: 'FTA 2006, Example 6-6',
      about: 'Two lines together',
      printed: { totalLeqDba: 73.8, totalLdnDba: 72.1 },
      expected: { totalLeqDba: 73.7643, totalLdnDba: 72.1244 },
      ours: () => ({ totalLeqDba: energySum([72, 69]), totalLdnDba: energySum([68, 70]) }),
    },
    {
      id: 'fta-ex-e-1',
      source: 'FTA 2006, Example E-1',
      about: "A locomotive's reference SEL from a measured SEL",
      printed: { selRefDba: 86.5 },
      expected: { selRefDba: 86.5431 },
      ours: () => {
        const measured = [{ selDba: 90, distanceFt: 65, speedMph: 55, powerUnits: 2, cars: 0, throttle: 6 }];
        return { selRefDba: referenceDba(passing({ ...commuter(6), measured }, 50)) };
      },
    },
    {
      id: 'fta-ex-e-3',
      source: 'FTA 2006, Example E-3',
      about: "A car's reference SEL from a measured Lmax",
      printed: { alphaRad: 1.14, selRefDba: 86.7 },
      expected: { alphaRad: 1.1361, selRefDba: 86.6936 },
      ours: () => {
        const measured = [{ lmaxDba: 90, distanceFt: 65, speedMph: 70 }];
        const own = passing({ model: 'fta-transit', cars: 4, carLengthFt: 70, measured }, 50);
        return { alphaRad: halfAngleRad(own.subsources[0].peak.lengthFt, 65), selRefDba: referenceDba(own) };
      },
    },
    {
      id: 'fta-ex-f-1-as-printed',
      source: 'FTA 2006, Example F-1',
      about: 'Lmax of a commuter train, as printed',
      omitted:
        'The example puts the bare reference SELs into Table F-1, with no term for the number of cars or the distance, so that six cars come out quieter than one. It prints 84 and 74 dBA. Wayside solves Table E-1 for Lmax instead, which agrees with Table 6-3.',
    },
    {
      id: 'fta-ex-f-1-consistent',
      source: 'FTA 2006, Example F-1 and Table E-1',
      about: 'Lmax of the same train, by Table E-1',
      printed: {},
      expected: { locoLmaxDba: 80.6314, carsLmaxDba: 75.9878, lmaxDba: 80.6314 },
      ours: () => {
        const { values, lmaxDba } = passing(commuter(6), 43).at(125);
        const [locoLmaxDba, carsLmaxDba] = values(/^Lmax of/);
        return { locoLmaxDba, carsLmaxDba, lmaxDba };
      },
    },
    {
      id: 'fta-table-6-3-lmax',
      source: 'FTA 2006, Table 6-3',
      about: 'Lmax of one vehicle 70 ft long',
      printed: { dieselLmaxDba: 88, electricLmaxDba: 86, dmuLmaxDba: 81, railCarLmaxDba: 80 },
      expected: { dieselLmaxDba: 88.1075, electricLmaxDba: 86.1075, dmuLmaxDba: 81.1075, railCarLmaxDba: 80.5854 },
      ours: () => {
        const lmaxDba = (model) =>
          passing({ model, powerUnits: 1, cars: 0 }, 50, { method: 'detailed', throttle: 5 }).at(50).lmaxDba;
        return {
          dieselLmaxDba: lmaxDba('fta-diesel'),
          electricLmaxDba: lmaxDba('fta-electric'),
          dmuLmaxDba: lmaxDba('fta-dmu'),
          railCarLmaxDba: lmaxDba('fta-transit'),
        };
      },
      differs: "The table's levels are approximate, and it gives no length for its vehicles.",
    },
  ],
} satisfies Chapter;
