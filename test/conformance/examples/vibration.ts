import { eventClassOf, exceeds, limitOf } from '../../../server/acoustics/vibration/criteria.ts';
import { CURVES, reachFt } from '../../../server/acoustics/vibration/curves.ts';
import {
  DAVIS_GAIN_DB,
  DAVIS_LIMITS,
  davisBufferM,
  davisLevel,
  davisOutdoorVdb,
  davisParts,
  rmsMmPerS,
} from '../../../server/acoustics/vibration/davis.ts';
import { groundVdb, levelOf, partsAt } from '../../../server/acoustics/vibration/general.ts';
import { fraScreeningFt } from '../../../server/acoustics/vibration/screening.ts';
import { conditionAt } from '../../../server/acoustics/vibration/source.ts';
import { trench } from '../../../server/acoustics/vibration/treatments.ts';
import {
  KMH_PER_MPH,
  M_PER_FT,
  referenceOffsetDb,
  SI_REFERENCE_M_PER_S,
} from '../../../server/acoustics/vibration/units.ts';
import { HOUSE, source } from '../../acoustics/vibration-source.ts';
import type { Chapter } from '../example.ts';

const SI_DB = referenceOffsetDb(SI_REFERENCE_M_PER_S);
const OVER_BASEMENT = { ...HOUSE, basement: true };

const base = (name) => CURVES[name].levelVdb;
const speedOf = (model) => (speedMph) => source(model, speedMph).speed.value;
const atGround = (model, speedMph) => (ft) => groundVdb(partsAt(source(model, speedMph), ft, null, HOUSE));
const transitSi = (ft) => atGround('fta-transit', 80 / KMH_PER_MPH)(ft) + SI_DB;

const homeLimits = (events) => ({
  vibrationLimitVdb: limitOf('category-2', 'vibration', eventClassOf(events)),
  noiseLimitDba: limitOf('category-2', 'groundborne', eventClassOf(events)),
});

function buildingDb(model) {
  const parts = partsAt(source(model, 50), 100, null, OVER_BASEMENT);
  return levelOf(parts, 'vibration') - groundVdb(parts);
}

function example81(curve) {
  const train = source('fra-electric', 120, {}, { curve });
  const parts = partsAt(train, 80, null, { type: 'mid-masonry', floor: 2, basement: false });
  const [vibrationVdb, groundBorneNoiseDba] = [levelOf(parts, 'vibration'), levelOf(parts, 'groundborne')];
  const limits = homeLimits(24);
  return {
    baseVdb: parts[1],
    speedAdjustmentDb: train.speed.value,
    vibrationVdb,
    groundBorneNoiseDba,
    ...limits,
    screeningDistanceFt: fraScreeningFt(120, eventClassOf(24), 2),
    impact:
      exceeds(vibrationVdb, limits.vibrationLimitVdb, 'FRA 2012') ||
      exceeds(groundBorneNoiseDba, limits.noiseLimitDba, 'FRA 2012'),
  };
}

/** Each column of the table, taken at the top of its range of speeds. */
function screeningRow(category, eventClass) {
  const limitVdb = limitOf(`category-${category}`, 'vibration', eventClass);
  const speedsMph = [100, 200, 300];
  return {
    distanceFt: speedsMph.map((mph) => reachFt(atGround('fra-emu', mph), limitVdb)),
    levelAtPrintedDistanceVdb: speedsMph.map((mph) =>
      atGround('fra-emu', mph)(fraScreeningFt(mph - 1, eventClass, category)),
    ),
  };
}

const davisBuffer = (effect, use, size) => ({
  distanceM: davisBufferM(80, DAVIS_GAIN_DB[size], effect, DAVIS_LIMITS[use][effect]),
});

export default {
  title: 'Vibration: screening, the General Assessment and Davis',
  order: 70,
  examples: [
    {
      id: 'fra-ex-8-1-given-base',
      source: 'FRA 2012, Example 8-1',
      about: 'The adjustments, on a curve through the example\u2019s own reading of 78 VdB',
      printed: {
        speedAdjustmentDb: -1.9,
        vibrationVdb: 70,
        groundBorneNoiseDba: 20,
        vibrationLimitVdb: 80,
        noiseLimitDba: 43,
        screeningDistanceFt: 100,
        impact: false,
      },
      expected: {
        speedAdjustmentDb: -1.9382,
        vibrationVdb: 70.0618,
        groundBorneNoiseDba: 20.0618,
        vibrationLimitVdb: 80,
        noiseLimitDba: 43,
        screeningDistanceFt: 100,
        impact: false,
      },
      ours: () =>
        example81({
          speedMph: 150,
          points: [
            { distanceFt: 80, levelVdb: 78 },
            { distanceFt: 160, levelVdb: 72 },
          ],
        }),
    },
    {
      id: 'fra-ex-8-1-from-curve',
      source: 'FRA 2012, Example 8-1',
      about: 'The same, on the reconstructed curve',
      printed: {
        speedAdjustmentDb: -1.9,
        vibrationVdb: 70,
        groundBorneNoiseDba: 20,
        vibrationLimitVdb: 80,
        noiseLimitDba: 43,
        screeningDistanceFt: 100,
        impact: false,
        baseVdb: 78,
      },
      expected: {
        speedAdjustmentDb: -1.9382,
        vibrationVdb: 71.5256,
        groundBorneNoiseDba: 21.5256,
        vibrationLimitVdb: 80,
        noiseLimitDba: 43,
        screeningDistanceFt: 100,
        impact: false,
        baseVdb: 79.4638,
      },
      ours: () => example81('high-speed'),
      differs:
        'The example reads 78 VdB from Figure 8-1. The reconstructed curve gives 79.5 there, as does a fit to the manual\u2019s other numbers. The verdict is the same.',
    },
    {
      id: 'fra-fig-8-1-180ft',
      source: 'FRA 2012, section 8.2.1',
      about: 'The base curve at 180 ft',
      printed: { baseVdb: 72 },
      expected: { baseVdb: 71.7096 },
      ours: () => ({ baseVdb: base('high-speed')(180) }),
    },
    {
      id: 'fra-fig-8-1-60ft',
      source: 'FRA 2012, section 8.2.1, with FTA 2006, section 10.1',
      about: 'The base curve at 60 ft: FTA\u2019s reading plus 10 dB',
      printed: { baseVdb: 82 },
      expected: { baseVdb: 81.7684 },
      ours: () => ({ baseVdb: base('high-speed')(60) }),
    },
    {
      id: 'fra-fig-8-1-samples',
      source: 'FRA 2012, Figure 8-1',
      about: 'The reconstructed curve from 10 to 300 ft',
      printed: {},
      expected: { baseVdb: [91.63, 88.658, 86.4483, 83.1159, 80.0002, 77.52, 73.6223, 70.5576, 68.002, 65.7945] },
      ours: () => ({ baseVdb: [10, 20, 30, 50, 75, 100, 150, 200, 250, 300].map(base('high-speed')) }),
    },
    {
      id: 'fra-table-8-1-residential-frequent',
      source: 'FRA 2012, Table 8-1',
      about: 'The curve against the screening distances: residential, frequent',
      printed: { distanceFt: [120, 220, 275], levelAtPrintedDistanceVdb: [72, 72, 72] },
      expected: { distanceFt: [123.8761, 219.6955, 295.5533], levelAtPrintedDistanceVdb: [72.3051, 71.9842, 72.8822] },
      ours: () => screeningRow(2, 'frequent'),
      differs:
        'The manual does not say how it derived the table. The curve meets the limit within 2.2 dB of each distance. Screening uses the printed distances.',
    },
    {
      id: 'fra-table-8-1-residential-infrequent',
      source: 'FRA 2012, Table 8-1',
      about: 'The curve against the screening distances: residential, infrequent',
      printed: { distanceFt: [60, 100, 140], levelAtPrintedDistanceVdb: [80, 80, 80] },
      expected: { distanceFt: [47.2149, 100.2082, 144.8191], levelAtPrintedDistanceVdb: [78.2466, 80.0188, 80.3403] },
      ours: () => screeningRow(2, 'infrequent'),
      differs:
        'The manual does not say how it derived the table. The curve meets the limit within 2.2 dB of each distance. Screening uses the printed distances.',
    },
    {
      id: 'fra-table-8-1-institutional-frequent',
      source: 'FRA 2012, Table 8-1',
      about: 'The curve against the screening distances: institutional, frequent',
      printed: { distanceFt: [100, 160, 220], levelAtPrintedDistanceVdb: [75, 75, 75] },
      expected: { distanceFt: [89.3141, 167.1127, 229.9229], levelAtPrintedDistanceVdb: [73.9982, 75.4556, 75.506] },
      ours: () => screeningRow(3, 'frequent'),
      differs:
        'The manual does not say how it derived the table. The curve meets the limit within 2.2 dB of each distance. Screening uses the printed distances.',
    },
    {
      id: 'fra-table-8-1-institutional-infrequent',
      source: 'FRA 2012, Table 8-1',
      about: 'The curve against the screening distances: institutional, infrequent',
      printed: { distanceFt: [20, 70, 100], levelAtPrintedDistanceVdb: [83, 83, 83] },
      expected: { distanceFt: [29.6284, 70.5234, 106.1142], levelAtPrintedDistanceVdb: [85.1361, 83.06, 83.5406] },
      ours: () => screeningRow(3, 'infrequent'),
      differs:
        'The manual does not say how it derived the table. The curve meets the limit within 2.2 dB of each distance. Screening uses the printed distances.',
    },
    {
      id: 'fra-table-8-2-speed',
      source: 'FRA 2012, Table 8-2',
      about: 'Speed',
      printed: { adjustmentDb: [6, 2.5, 0, -3.5, -6] },
      expected: { adjustmentDb: [6.0206, 2.4988, 0.0, -3.5218, -6.0206] },
      ours: () => ({ adjustmentDb: [300, 200, 150, 100, 75].map(speedOf('fra-emu')) }),
    },
    {
      id: 'fra-wood-frame-first-floor',
      source: 'FRA 2012, section 8.2.2',
      about: 'A wood-frame first floor over a basement',
      printed: { adjustmentDb: -1 },
      expected: { adjustmentDb: -1 },
      ours: () => ({ adjustmentDb: buildingDb('fra-emu') }),
    },
    {
      id: 'fra-app-d-vibration-30m',
      source: 'FRA 2012, Appendix D.3',
      about: 'The base curve at 30 m, beside measured ranges',
      printed: { swedenRangeVdb: [75, 80], franceRangeVdb: [65, 73] },
      expected: { baseVdb: 77.6629 },
      ours: () => ({ baseVdb: base('high-speed')(30 / M_PER_FT) }),
      differs: 'The printed values are ranges of measurements. The curve is meant to lie near the top of such ranges.',
    },
    {
      id: 'fra-reference-velocity',
      source: 'FRA 2012, footnote 27',
      about: 'Room sound against vibration re 1e-8 m/s, given \u22125 dB in US units',
      printed: { offsetDb: -13 },
      expected: { offsetDb: -13.0967 },
      ours: () => ({ offsetDb: -5 - referenceOffsetDb(1e-8) }),
    },
    {
      id: 'fra-trench-depth',
      source: 'FRA 2012, section 9.4',
      about: 'The depth of a trench for 30 Hz',
      printed: { wavelengthFt: 20, depthFt: 12 },
      expected: { wavelengthFt: 20.0, depthFt: 12.0 },
      ours: () => ({ ...trench(30) }),
    },
    {
      id: 'fta-fig-10-1-curves',
      source: 'FTA 2006, Figure 10-1',
      about: 'The three reconstructed curves',
      printed: {},
      expected: {
        locomotiveVdb: [94.57, 89.7996, 84.6318, 78.42, 74.4103, 71.4343, 67.0971],
        rapidTransitVdb: [81.63, 77.4876, 73.1159, 67.52, 63.6223, 60.5576, 55.7945],
        rubberTireVdb: [75.51, 69.638, 63.4861, 56.84, 53.0762, 50.5836, 47.4575],
      },
      ours: () => {
        const along = (name) => [10, 25, 50, 100, 150, 200, 300].map(base(name));
        return {
          locomotiveVdb: along('locomotive'),
          rapidTransitVdb: along('rapid-transit'),
          rubberTireVdb: along('rubber-tire'),
        };
      },
    },
    {
      id: 'fta-fig-10-1-anchor',
      source: 'FTA 2006, section 10.1',
      about: 'Rapid transit at 60 ft',
      printed: { levelVdb: 72 },
      expected: { levelVdb: 71.7684 },
      ours: () => ({ levelVdb: base('rapid-transit')(60) }),
    },
    {
      id: 'fta-fig-10-1-anchor-locomotive',
      source: 'FTA 2006, section 7.2.1',
      about: 'A locomotive at 50 ft, against the \u201chigh range\u201d for commuter rail',
      printed: { levelVdb: 85 },
      expected: { levelVdb: 84.6318 },
      ours: () => ({ levelVdb: base('locomotive')(50) }),
    },
    {
      id: 'fta-fig-10-1-anchor-fra',
      source: 'FRA 2012, section 8.2.1 and Example 8-1',
      about: 'FTA\u2019s rapid transit curve plus 10 dB, against FRA\u2019s readings',
      printed: { levelVdb: [78, 72] },
      expected: { levelVdb: [79.4638, 71.7096] },
      ours: () => ({ levelVdb: [80, 180].map((ft) => base('rapid-transit')(ft) + 10) }),
      differs:
        'Both printed values are readings of a graph, and the first is low against the manual\u2019s other numbers.',
    },
    {
      id: 'fta-davis-si-curve',
      source: 'Davis, equation 1',
      about: 'FTA\u2019s rapid transit curve in SI units',
      printed: { 'levelDbRe1e-9Mps': [107.71, 101.33, 95.76, 88.83, 84.08] },
      expected: { 'levelDbRe1e-9Mps': [107.6534, 101.2752, 95.709, 88.7795, 84.0371] },
      ours: () => ({ 'levelDbRe1e-9Mps': [5, 15, 30, 60, 90].map((m) => transitSi(m / M_PER_FT)) }),
      differs: 'Davis rounds the constants of his conversion, which raises his curve by 0.05 dB.',
    },
    {
      id: 'fta-davis-distances',
      source: 'Davis, Tables 2 and 3',
      about: 'His buffers, from FTA\u2019s rapid transit curve',
      printed: { vibrationDistanceM: [36, 18, 26, 12], noiseDistanceM: [44, 23, 26, 12] },
      expected: {
        vibrationDistanceM: [36.0919, 17.8468, 25.8944, 11.6385],
        noiseDistanceM: [44.2523, 22.989, 25.8944, 11.6385],
      },
      ours: () => {
        const buffersM = (limits, offsetDb) =>
          limits.map((limit, i) => reachFt((ft) => transitSi(ft) + (i % 2 ? 0 : 6) + offsetDb, limit) * M_PER_FT);
        return {
          vibrationDistanceM: buffersM([100, 100, 103, 103], 0),
          noiseDistanceM: buffersM([35, 35, 40, 40], -63),
        };
      },
    },
    {
      id: 'fta-table-10-1-speed',
      source: 'FTA 2006, Table 10-1',
      about: 'Speed, for rail and for rubber tires',
      printed: { re50MphDb: [1.6, 0, -1.9, -4.4, -8.0], re30MphDb: [6.0, 4.4, 2.5, 0, -3.5] },
      expected: {
        re50MphDb: [1.5836, 0.0, -1.9382, -4.437, -7.9588],
        re30MphDb: [6.0206, 4.437, 2.4988, 0.0, -3.5218],
      },
      ours: () => ({
        re50MphDb: [60, 50, 40, 30, 20].map(speedOf('fta-transit')),
        re30MphDb: [60, 50, 40, 30, 20].map(speedOf('fta-agt-rubber')),
      }),
    },
    {
      id: 'fta-sec-10-2-not-additive',
      source: 'FTA 2006, section 10.2',
      about: 'Wheel flats on jointed track',
      printed: { adjustmentDb: 10 },
      expected: { adjustmentDb: 10 },
      ours: () => ({
        adjustmentDb: conditionAt(source('fta-transit', 50, { jointed: true }, { wheels: 'worn' }), 50).value,
      }),
    },
    {
      id: 'fta-sec-10-2-wood-frame',
      source: 'FTA 2006, section 10.2',
      about: 'A wood-frame first floor over a basement',
      printed: { adjustmentDb: -1 },
      expected: { adjustmentDb: -1 },
      ours: () => ({ adjustmentDb: buildingDb('fta-transit') }),
    },
    {
      id: 'fta-general-vibration-chain',
      source: 'FTA 2006, chapter 10 and Table 8-1',
      about: 'A whole assessment, on invented inputs',
      printed: {},
      expected: {
        groundVdb: 83.2301,
        indoorVdb: 82.2301,
        groundBorneNoiseDba: 32.2301,
        vibrationLimitVdb: 75,
        noiseLimitDba: 38,
      },
      ours: () => {
        const parts = partsAt(source('fta-diesel', 60, { jointed: true }), 120, null, OVER_BASEMENT);
        return {
          groundVdb: groundVdb(parts),
          indoorVdb: levelOf(parts, 'vibration'),
          groundBorneNoiseDba: levelOf(parts, 'groundborne'),
          ...homeLimits(40),
        };
      },
    },
    {
      id: 'fta-table-9-2-check',
      source: 'FTA 2006, Table 9-2',
      about: 'The curves at 50 mph, with the 5 dB margin, against the screening distances',
      printed: { distanceFt: [200, 200, 120] },
      expected: { distanceFt: [141.5198, 105.8767, 75.0021] },
      ours: () => ({
        distanceFt: [
          reachFt(base('locomotive'), 75),
          reachFt(base('rapid-transit'), 67),
          reachFt(base('rapid-transit'), 70),
        ],
      }),
      differs:
        'The manual does not give the speeds behind its table, and 50 mph does not reproduce it. Screening uses the printed distances.',
    },
    {
      id: 'fta-vdb-reference',
      source: 'FTA 2006, section 7.2.2',
      about: 'VdB re 1e-8 m/s',
      printed: { offsetDb: 8 },
      expected: { offsetDb: 8.0967 },
      ours: () => ({ offsetDb: referenceOffsetDb(1e-8) }),
    },
    {
      id: 'fta-sec-11-5-trench',
      source: 'FTA 2006, section 11.5',
      about: 'The depth of a trench for 30 Hz',
      printed: { wavelengthFt: 20, depthFt: 15 },
      expected: { wavelengthFt: 20.0, depthFt: 12.0 },
      ours: () => ({ ...trench(30) }),
      differs: '0.6 of 20 ft is 12 ft, which is what FRA 2012 prints.',
    },
    {
      id: 'stb-vibration-speed',
      source: 'STB, Port MacKenzie EIS, section K.3',
      about: 'Speed, for freight',
      printed: {},
      expected: { adjustmentDb: [-7.9588, -1.9382, 1.5836] },
      ours: () => ({ adjustmentDb: [20, 40, 60].map(speedOf('stb-freight')) }),
    },
    {
      id: 'davis-t2-residential-small',
      source: 'Davis, Table 2',
      about: 'The vibration buffer at 80 km/h: homes, small building',
      printed: { distanceM: 36 },
      expected: { distanceM: 36.2766 },
      ours: () => davisBuffer('vibration', 'category-2', 'small'),
    },
    {
      id: 'davis-t2-residential-large',
      source: 'Davis, Table 2',
      about: 'The vibration buffer at 80 km/h: homes, large building',
      printed: { distanceM: 18 },
      expected: { distanceM: 17.9691 },
      ours: () => davisBuffer('vibration', 'category-2', 'large'),
    },
    {
      id: 'davis-t2-nonresidential-small',
      source: 'Davis, Table 2',
      about: 'The vibration buffer at 80 km/h: institutions, small building',
      printed: { distanceM: 26 },
      expected: { distanceM: 26.0463 },
      ours: () => davisBuffer('vibration', 'category-3', 'small'),
    },
    {
      id: 'davis-t2-nonresidential-large',
      source: 'Davis, Table 2',
      about: 'The vibration buffer at 80 km/h: institutions, large building',
      printed: { distanceM: 12 },
      expected: { distanceM: 11.7344 },
      ours: () => davisBuffer('vibration', 'category-3', 'large'),
    },
    {
      id: 'davis-t3-residential-small',
      source: 'Davis, Table 3',
      about: 'The noise buffer at 80 km/h: homes, small building',
      printed: { distanceM: 44 },
      expected: { distanceM: 44.4608 },
      ours: () => davisBuffer('groundborne', 'category-2', 'small'),
    },
    {
      id: 'davis-t3-residential-large',
      source: 'Davis, Table 3',
      about: 'The noise buffer at 80 km/h: homes, large building',
      printed: { distanceM: 23 },
      expected: { distanceM: 23.1306 },
      ours: () => davisBuffer('groundborne', 'category-2', 'large'),
    },
    {
      id: 'davis-t3-nonresidential-small',
      source: 'Davis, Table 3',
      about: 'The noise buffer at 80 km/h: institutions, small building',
      printed: { distanceM: 26 },
      expected: { distanceM: 26.0463 },
      ours: () => davisBuffer('groundborne', 'category-3', 'small'),
    },
    {
      id: 'davis-t3-nonresidential-large',
      source: 'Davis, Table 3',
      about: 'The noise buffer at 80 km/h: institutions, large building',
      printed: { distanceM: 12 },
      expected: { distanceM: 11.7344 },
      ours: () => davisBuffer('groundborne', 'category-3', 'large'),
    },
    {
      id: 'davis-t1-thresholds',
      source: 'Davis, Table 1',
      about: 'His limits, against FTA\u2019s converted',
      printed: { thresholdVdbRe1nms: [100, 103] },
      expected: { thresholdVdbRe1nms: [100.0967, 103.0967], offsetDb: 28.0967 },
      ours: () => ({
        thresholdVdbRe1nms: (['category-2', 'category-3'] as const).map(
          (use) => limitOf(use, 'vibration', 'frequent') + SI_DB,
        ),
        offsetDb: SI_DB,
      }),
    },
    {
      id: 'davis-fta-cross-check',
      source: 'FTA 2006, section 10.1, against Davis, equation 1',
      about: 'His curve at 60 ft and 50 mph, in US units',
      printed: { outdoorVdbRe1uips: 72 },
      expected: { outdoorVdbRe1uips: 71.8201 },
      ours: () => ({ outdoorVdbRe1uips: davisOutdoorVdb(davisParts(60 * M_PER_FT, 50 * KMH_PER_MPH, 0)) - SI_DB }),
    },
    {
      id: 'davis-levels',
      source: 'Davis, equations 1 to 4',
      about: 'Levels, on invented inputs',
      printed: {},
      expected: {
        outdoorVdbRe1nms: [107.7092, 97.9894, 95.7585, 99.2803, 86.019],
        outdoorRmsMmPerS: [0.2429, 0.0793, 0.0614, 0.092, 0.02],
        indoorVdbRe1nms: [113.7092, 103.9894, 101.7585, 105.2803, 92.019],
        groundborneNoiseDba: [50.7092, 40.9894, 38.7585, 42.2803, 29.019],
      },
      ours: () => {
        const all = [
          [5, 80],
          [10, 40],
          [30, 80],
          [30, 120],
          [90, 100],
        ].map(([m, kmh]) => davisParts(m, kmh, DAVIS_GAIN_DB.small));
        return {
          outdoorVdbRe1nms: all.map(davisOutdoorVdb),
          outdoorRmsMmPerS: all.map(davisOutdoorVdb).map(rmsMmPerS),
          indoorVdbRe1nms: all.map((parts) => davisLevel(parts, 'vibration')),
          groundborneNoiseDba: all.map((parts) => davisLevel(parts, 'groundborne')),
        };
      },
      tolerance: { outdoorRmsMmPerS: 0.0001 },
    },
  ],
} satisfies Chapter;
