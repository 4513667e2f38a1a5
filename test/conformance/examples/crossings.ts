import { area } from '@turf/turf';
import { energySum } from '../../../server/acoustics/decibels.ts';
import { exposureAt50Ft } from '../../../server/acoustics/exposure.ts';
import { ftaHorn, hornExposure, taperLossDb } from '../../../server/acoustics/horns.ts';
import { distanceToLevelFt } from '../../../server/acoustics/propagation.ts';
import { stationaryExposure } from '../../../server/acoustics/stationary.ts';
import { passbyOf } from '../../../server/acoustics/train-models.ts';
import { hornContours } from '../../../server/assessment/sources/map.ts';
import { lastHoldingFt } from '../../../server/assessment/open-ground.ts';
import { feet, lonLat, point, prepared } from '../../assessment/scene.ts';
import { withSources } from '../../assessment/source-scenes.ts';
import type { Chapter } from '../example.ts';
import { dayAndNight } from '../source-levels.ts';

const STB = 'STB, Port MacKenzie EIS, section K.2';
const AT_CROSSING = ftaHorn('locomotive', 'detailed');
/** Example 5-1's 3.1 and 0.7 trains an hour. */
const PART_2 = { day: 3.1 * 15, night: 0.7 * 9, peakHour: 0 };

/** Freight trains over one crossing, at the origin of a straight track. */
function stbCrossing(crossings, service = { dayTrains: 5, nightTrains: 3 }, speedMph = 40) {
  const settings = { points: [point(0, 0)], homes: [[0, 100]], train: 'freight', track: { speedMph } };
  const [model] = prepared(
    withSources({ ...settings, service, crossings: { bellSeconds: 0, ...crossings } }),
  ).alternatives;
  const at = (x, y) => model.plane.toXy(lonLat([x, y]));
  const hornDba = ([x, y]) => energySum(model.sources.all.map((horn) => horn.levelAt(at(x, y), 'Ldn', null)));
  return { model, at, hornDba, halfWidthFt: (x) => lastHoldingFt((y) => hornDba([x, y]) >= 65, 10, 5000) };
}

const PLACES = [
  [0, 100],
  [330, 100],
  [990, 100],
  [0, 500],
  [660, 500],
  [1620, 0],
  [-330, 200],
];

function teardrop(stbHornShape) {
  const { model, hornDba, halfWidthFt } = stbCrossing({ stbHornShape });
  const [{ geometry }] = hornContours(model.sources.all, model);
  return {
    halfWidthFt: [0, 330, 660, 990, 1320, 1500].map(halfWidthFt),
    tipFromCrossingFt: Math.max(...geometry.coordinates.flat(2).map((position) => feet(position)[0])),
    areaBothSidesAcres: area(geometry) / 4046.8564,
    hornLdnDba: PLACES.map(hornDba),
    hornLdnDirectionalEvenSplitDba: PLACES.map(stbCrossing({ stbHornShape, stbHornTrains: 'approaching' }).hornDba),
  };
}
const DRAWN = { halfWidthFt: 0.5, tipFromCrossingFt: 2, areaBothSidesAcres: 0.2 };

export default {
  title: 'Horns and bells at crossings',
  order: 35,
  examples: [
    {
      id: 'fta-ex-5-1-horn',
      printed: { leqDayDba: 82.3, leqNightDba: 75.9, ldnDba: 84 },
      expected: { leqDayDba: 82.3136, leqNightDba: 75.851, ldnDba: 83.9941 },
      source: 'FTA 2006, Example 5-1, part 2',
      about: 'A locomotive horn at the 113 dBA that the example takes. A General Assessment takes Table 5-1’s 110',
      ours: () => dayAndNight(hornExposure(AT_CROSSING, PART_2, 40)),
    },
    {
      id: 'fta-ex-5-1-bells',
      printed: { leqDayDba: 55.8, leqNightDba: 49.3, ldnDba: 57.5 },
      expected: { leqDayDba: 55.7609, leqNightDba: 49.2983, ldnDba: 57.4414 },
      source: 'FTA 2006, Example 5-1, part 2',
      about: 'The crossing’s bell, 20 s a train',
      ours: () => dayAndNight(stationaryExposure('crossing-signal', { counts: { Trains: PART_2 }, eventSeconds: 20 })),
    },
    {
      id: 'fta-ex-5-1-horn-contours',
      printed: {
        moderateDistanceFt: 1000,
        severeDistanceFt: 500,
        moderateDistanceAtSlope20Ft: 1000,
        severeDistanceAtSlope20Ft: 500,
      },
      expected: {
        moderateDistanceFt: 2705.8476,
        severeDistanceFt: 1077.2173,
        moderateDistanceAtSlope20Ft: 997.6312,
        severeDistanceAtSlope20Ft: 500,
      },
      source: 'FTA 2006, Example 5-1, part 2',
      about: 'The horn’s contours, by 15 log and by 20 log',
      ours: () => ({
        moderateDistanceFt: distanceToLevelFt(84, 58),
        severeDistanceFt: distanceToLevelFt(84, 64),
        moderateDistanceAtSlope20Ft: distanceToLevelFt(84, 58, 20),
        severeDistanceAtSlope20Ft: distanceToLevelFt(84, 64, 20),
      }),
      differs:
        'The example names the curve for fixed guideways, which is 15 log in its own part 1, but its distances are those of 20 log. Wayside keeps 15 log.',
    },
    {
      id: 'fta-table-6-3-horn',
      printed: { selDba: [113, 111.5, 110, 110] },
      expected: { selDba: [113, 111.5, 110, 110] },
      source: 'FTA 2006, Table 6-3',
      about: 'A locomotive horn’s SEL 0, 330, 660 and 1,320 ft from the crossing',
      ours: () => ({ selDba: [0, 330, 660, 1320].map((ft) => AT_CROSSING.selRefDba - taperLossDb(AT_CROSSING, ft)) }),
    },
    {
      id: 'fta-ex-6-1',
      printed: {
        locoLeqDayDba: 67.3,
        carsLeqDayDba: 62.1,
        hornLeqDayDba: 81.7,
        leqDayWithHornDba: 81.9,
        leqDayNoHornDba: 69.3,
        locoLeqNightDba: 56.5,
        carsLeqNightDba: 51.3,
        hornLeqNightDba: 70.9,
        leqNightWithHornDba: 71.1,
        leqNightNoHornDba: 57.6,
        ldnWithHornDba: 81.6,
        ldnNoHornDba: 68.7,
      },
      expected: {
        locoLeqDayDba: 67.3147,
        carsLeqDayDba: 62.1312,
        hornLeqDayDba: 81.6597,
        leqDayWithHornDba: 81.863,
        leqDayNoHornDba: 68.4646,
        locoLeqNightDba: 56.5229,
        carsLeqNightDba: 51.3394,
        hornLeqNightDba: 70.8679,
        leqNightWithHornDba: 71.0711,
        leqNightNoHornDba: 57.6728,
        ldnWithHornDba: 81.5848,
        ldnNoHornDba: 68.1864,
      },
      source: 'FTA 2006, Example 6-1',
      about: 'A commuter train on jointed track, with and without its horn',
      ours: () => {
        const form = {
          profile: 'at-grade',
          railHeightFt: 0,
          trackType: 'ballast',
          jointed: true,
          throttle: 8,
        } as const;
        const { subsources, selDba } = passbyOf({ model: 'fta-diesel', powerUnits: 1, cars: 6 }, 43, form, 'detailed');
        const [loco, cars, train] = [...subsources.map((each) => each.selDba), selDba].map((each) =>
          dayAndNight(exposureAt50Ft(each, { dayTrains: 40, nightTrains: 2, peakHourTrains: 0 }, 'FTA 2006')),
        );
        const horn = dayAndNight(hornExposure(AT_CROSSING, { day: 40, night: 2, peakHour: 0 }, 43));
        const period = (name) => ({
          [`locoLeq${name}Dba`]: loco[`leq${name}Dba`],
          [`carsLeq${name}Dba`]: cars[`leq${name}Dba`],
          [`hornLeq${name}Dba`]: horn[`leq${name}Dba`],
          [`leq${name}WithHornDba`]: energySum([train[`leq${name}Dba`], horn[`leq${name}Dba`]]),
          [`leq${name}NoHornDba`]: train[`leq${name}Dba`],
        });
        const ldnWithHornDba = energySum([train.ldnDba, horn.ldnDba]);
        return { ...period('Day'), ...period('Night'), ldnWithHornDba, ldnNoHornDba: train.ldnDba };
      },
      differs: 'The example adds 67.3 and 62.1 to 69.3, where they make 68.5. Its Ldn without horns carries that slip.',
    },
    {
      id: 'fta-ex-6-3',
      printed: { leqPeakDba: 65.2, leqDayDba: 63, leqNightDba: 53, ldnDba: 63 },
      expected: { leqPeakDba: 65.2406, leqDayDba: 63.0658, leqNightDba: 53.0658, ldnDba: 63.0679 },
      source: 'FTA 2006, Example 6-3',
      about: 'A crossing signal, 25 s a train',
      ours: () => {
        const counts = { Trains: { day: 200, night: 12, peakHour: 22 } };
        const exposure = stationaryExposure('crossing-signal', { counts, eventSeconds: 25 });
        return { leqPeakDba: exposure.Leq.levelDba, ...dayAndNight(exposure) };
      },
    },
    {
      id: 'stb-horn-distances',
      printed: {},
      expected: {
        ldn100ftNearDba: 76.0407,
        ldn100ftFarDba: 73.0407,
        distanceNearFt: 544.5595,
        distanceFarFt: 343.5938,
        dropPerDoublingDb: 4.5154,
      },
      source: STB,
      about: 'The horns of 5 day and 3 night trains, beside the crossing and beside the far end of the zone',
      ours: () => {
        const { hornDba, halfWidthFt } = stbCrossing({});
        return {
          ldn100ftNearDba: hornDba([0, 100]),
          ldn100ftFarDba: hornDba([1200, 100]),
          distanceNearFt: halfWidthFt(0),
          distanceFarFt: halfWidthFt(1200),
          dropPerDoublingDb: hornDba([0, 100]) - hornDba([0, 200]),
        };
      },
    },
    {
      id: 'stb-teardrop-ramp',
      printed: {},
      expected: {
        halfWidthFt: [544.5595, 456.4168, 354.6202, 343.5938, 343.5938, 292.6717],
        tipFromCrossingFt: 1663.5938,
        areaBothSidesAcres: 57.0814,
        hornLdnDba: [76.0407, 74.5537, 73.0407, 65.5561, 62.9818, 65.8839, 70.0891],
        hornLdnDirectionalEvenSplitDba: [76.0407, 72.4068, 70.298, 65.5561, 62.6405, 63.5144, 68.8955],
      },
      source: STB,
      about: 'Their DNL 65 teardrop, as reconstructed with a ramp, and levels around it',
      ours: () => teardrop('ramp'),
      tolerance: DRAWN,
    },
    {
      id: 'stb-teardrop-step',
      printed: {},
      expected: {
        halfWidthFt: [544.5595, 544.5595, 544.5595, 433.1802, 343.5938, 292.6717],
        tipFromCrossingFt: 1663.5938,
        areaBothSidesAcres: 67.7669,
        hornLdnDba: [76.0407, 76.0407, 73.0407, 65.5561, 65.5561, 65.8839, 71.5252],
        hornLdnDirectionalEvenSplitDba: [76.0407, 73.6606, 70.298, 65.5561, 64.2168, 63.5144, 69.8921],
      },
      source: STB,
      about: 'The same, with a step',
      ours: () => teardrop('step'),
      tolerance: DRAWN,
    },
    {
      id: 'stb-bucyrus-plausibility',
      printed: { waysideDistanceFt: 50, crossingDistanceFt: 250 },
      expected: {
        waysideDistanceFt: 156.427,
        crossingDistanceFt: 599.108,
        waysideAllDaytimeFt: 58.4781,
        crossingAllDaytimeFt: 223.9682,
      },
      source: 'STB, Bucyrus connection assessment (1997), by the model of the Port MacKenzie EIS',
      about: 'DNL 65 from 8 trains a day at 25 mph, with an assumed consist',
      ours: () => {
        const reach = (dayTrains, nightTrains) => {
          const { model, at } = stbCrossing({}, { dayTrains, nightTrains }, 25);
          const reachOf = (levelAt) => lastHoldingFt((y) => levelAt(at(0, y), 'Ldn', null) >= 65, 10, 5000);
          return [reachOf((...given) => model.paths.levelAt(...given)), reachOf(model.sources.projectLevelAt)];
        };
        const [[waysideDistanceFt, crossingDistanceFt], [waysideAllDaytimeFt, crossingAllDaytimeFt]] = [
          reach(5, 3),
          reach(8, 0),
        ];
        return { waysideDistanceFt, crossingDistanceFt, waysideAllDaytimeFt, crossingAllDaytimeFt };
      },
      differs:
        'This validates nothing. That assessment is older than the model, and neither its consist nor its night trains are known. Only trains that all run by day come close.',
    },
  ],
} satisfies Chapter;
