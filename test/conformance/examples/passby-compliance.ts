import { readFileSync } from 'node:fs';
import { correctedTerms, normalizedTerms, periodTerms } from '../../../server/acoustics/compliance/corrections.ts';
import { equivalentDba, History, passbyTimeS, pressurePa } from '../../../server/acoustics/compliance/history.ts';
import { mostTrains, percentOfLimit } from '../../../server/acoustics/compliance/limits.ts';
import {
  eventLevels,
  japanLAmaxDba,
  periodTerm,
  reportSelDba,
  telDba,
} from '../../../server/acoustics/compliance/metrics.ts';
import { POSITION_TABLE } from '../../../server/acoustics/compliance/positions.ts';
import { fastestWithinKmh, speedFactor, speedTerm } from '../../../server/acoustics/compliance/speed.ts';
import { totalOf } from '../../../server/acoustics/term.ts';
import type { Chapter } from '../example.ts';

/** By case: the report's inputs, what it prints, and its equations recomputed apart from Wayside. */
const TABLES = JSON.parse(readFileSync(new URL('../passby-tables.json', import.meta.url), 'utf8'));
const TRAINS = { hemu: 'HEMU-430X', thalys: 'Thalys PBKA', crh3: 'CRH3' };

function example(name, about, ours, more = {}) {
  const id = `passby-${name}`;
  const { source, given, printed, expected } = TABLES[id];
  const tolerance = { pressurePa: 1e-6, limitPa: 1e-7, timeFraction: 1e-9, factor: 1e-6, energySumS: 1000 };
  return { id, source, about, printed, expected, tolerance, ours: () => ours(given), ...more };
}
const forTrains = (make) => Object.entries(TRAINS).map(([train, title]) => make(train, title));
const mapValues = (values, change) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, change(value)]));

const measured = (levelDba) => ({ label: '', levelDba, detail: '' });
const testOf = (speedKmh, position = 1, mode = 'report', trainLengthM = 200) => ({
  speedKmh,
  position,
  mode,
  trainLengthM,
});
const moved = (levelDba, test, position, speedKmh) =>
  totalOf(correctedTerms(measured(levelDba), test, { position, speedKmh }));
/** The recordings are lost, so the level at the test's speed comes from the one printed for 250 km/h. */
const atTest = (at250Dba, testKmh) => at250Dba - speedTerm(testKmh, 250).value;
const from250 = (at250Dba, testKmh, speedKmh, position = 1) =>
  moved(atTest(at250Dba, testKmh), testOf(testKmh), position, speedKmh);

const HEMU_S = passbyTimeS(147.4, 400);
function hemu(table, mode = 'recommended') {
  const { levelsDba, stepS } = TABLES[`passby-${table}-leq-from-samples`].given;
  const history = new History(levelsDba, stepS);
  const noseS = history.loudestStartS(HEMU_S);
  return { history, noseS, levels: eventLevels(history, noseS, HEMU_S, mode) };
}

const sampled = (table, stepS) => [
  example(
    `${table}-leq-from-samples`,
    `LpAeq,Tp of the HEMU-430X, from samples ${stepS} s apart`,
    () => {
      const { history, noseS, levels } = hemu(table);
      return { leqTpDba: levels.leqTpDba, windowStartS: noseS, energySumS: history.energyS(noseS, noseS + HEMU_S) };
    },
    { differs: 'The time of the nose is only in a figure that was not at hand. The loudest window is an upper bound.' },
  ),
  example(`${table}-recommended-metrics`, 'the other metrics of those samples', () => {
    const { history, levels } = hemu(table);
    return {
      ...levels,
      recordDurationS: history.durationS,
      selIntegratedDba: levels.selDba,
      selReportFormulaDba: hemu(table, 'report').levels.selDba,
      telDurationS: history.timeAtLeastS(levels.leqTpDba - 10),
      exceeded10PctDba: levels.l10Dba,
      exceeded50PctDba: levels.l50Dba,
      exceeded90PctDba: levels.l90Dba,
    };
  }),
];

function normalized({ testSpeedKmh, leqTpAtTestDba }) {
  const at = (mode, kmh) => totalOf(normalizedTerms(measured(leqTpAtTestDba), testOf(testSpeedKmh, 1, mode), 1, kmh));
  return {
    contrast80Dba: at('report', 80),
    contrast250Dba: at('report', 250),
    tsi80Dba: at('recommended', 80),
    tsi250Dba: at('recommended', 250),
  };
}

const periodDba = ({ trainLengthM, periodS }, leqRecordDba, speedKmh, trains) =>
  totalOf(
    periodTerms(
      () => measured(leqRecordDba),
      testOf(speedKmh, 4, 'report', trainLengthM),
      { position: 4, speedKmh },
      trains,
      periodS,
    ),
  );

const periodTable = (name, key, about) =>
  example(name, about, (given) => {
    const { speedKmh, leqRecordDba, trains, trainLengthM, limitDba } = given;
    const row = (n) => speedKmh.map((kmh, i) => periodDba(given, leqRecordDba[i], kmh, n));
    return {
      passbyTimeS: speedKmh.map((kmh) => passbyTimeS(trainLengthM, kmh)),
      timeFraction: speedKmh.map((kmh) => 10 ** (periodDba(given, 0, kmh, 1) / 10)),
      [key]: trains.map(row),
      maxTrains: row(1).map((dba) => mostTrains(dba, limitDba)),
    };
  });

const percentTable = (table, about) =>
  example(`${table}-percent`, about, (given) => {
    const levelDba =
      given.pressurePa?.map((pa) => 20 * Math.log10(pa / pressurePa(0))) ??
      given.trains.map((n, i) => periodDba(given, given.leqRecordDba[i], given.speedKmh[i], n));
    return {
      levelDba,
      limitPa: given.limitDba.map(pressurePa),
      percentOfLimit: levelDba.map((dba, i) => percentOfLimit(dba, given.limitDba[i])),
    };
  });

const PERIODS = [
  ['t19', 't32', 'lnDba', "China's night"],
  ['t22', 't35', 'ldDba', "China's day"],
  ['t25', 't38', 'leqHourDba', 'an hour in Japan'],
];
const CHAIN_DIFFERS = {
  hemu: "The printed levels fall a flat 8.8 dB from position 2 to 3, which nothing in the report's text gives.",
  crh3: 'The report probably used its own recording of this train at 25 m, which it does not print.',
};

export default {
  title: 'Pass-by compliance',
  order: 95,
  examples: [
    example('t4-duration', 'the time that three trains take to pass', ({ trainLengthM, speedKmh }) => ({
      passbyTimeS: trainLengthM.map((lengthM, i) => passbyTimeS(lengthM, speedKmh[i])),
    })),
    example('t7-pascals', 'levels as pressures', ({ levelsDba }) => ({ pressurePa: levelsDba.map(pressurePa) })),
    example('eq3-leq-from-sum', 'LpAeq,Tp from the summed energy', ({ energySumS }) => ({
      leqTpDba: equivalentDba(energySumS, HEMU_S),
    })),
    ...sampled('t7', 0.05),
    ...sampled('t8', 0.025),
    example('t11-pascals', 'the three positions as pressures', () => ({
      pressurePa: POSITION_TABLE.map(({ levelsDba }) => levelsDba.map(pressurePa)),
    })),
    example('t13-factors', "the report mode's factors for position", () => ({
      factor: POSITION_TABLE.map(({ speedKmh, levelsDba }) =>
        [1, 2, 3].map((to) => moved(levelsDba[0] / 93.2, testOf(speedKmh), to, speedKmh)),
      ),
    })),
    example('k-factor', 'the factor for speed', ({ speedKmh }) => ({ k: speedKmh.map(speedFactor) })),
    example(
      't14-hemu-from-samples',
      'the HEMU-430X at position 1 and 250 km/h, in report mode',
      ({ leqTpAtTestDba: leqTpDba }) => {
        const { history, levels } = hemu('t7', 'report');
        const { l10Dba: percentile10Dba, l50Dba: percentile50Dba, l90Dba: percentile90Dba } = levels;
        const fromPrinted = {
          leqTpDba,
          telDba: telDba(history, leqTpDba, HEMU_S),
          selDba: reportSelDba(leqTpDba, HEMU_S),
        };
        const all = { ...levels, ...fromPrinted, percentile10Dba, percentile50Dba, percentile90Dba };
        return mapValues(all, (dba) => moved(dba, testOf(400, 2), 1, 250));
      },
      {
        differs:
          "The record's level and the percentiles need a lead-in and tail that are not printed. The fast maximum's window is not stated. For SEL, see the next row.",
      },
    ),
    example(
      't14-sel',
      'SEL of the three trains, in report mode',
      ({ leqTpDba, passbyTimeAtTestSpeedS }) => ({
        selDba: [testOf(400, 2), testOf(296), testOf(271)].map((test, i) => {
          const measuredDba = moved(
            atTest(leqTpDba[i], test.speedKmh),
            testOf(test.speedKmh),
            test.position,
            test.speedKmh,
          );
          return moved(reportSelDba(measuredDba, passbyTimeAtTestSpeedS[i]), test, 1, 250);
        }),
      }),
      {
        differs: "The table is 6 dB over the report's own formula, and over the samples' energy.",
        leftOut: { selWithUndocumentedTermDba: 'Neither mode adds the unexplained 6.02 dB.' },
      },
    ),
    ...forTrains((train, title) =>
      example(`t15-${train}`, `the ${title} from 250 to 80 km/h`, ({ testSpeedKmh, at250 }) =>
        mapValues(at250, (dba) => from250(dba, testSpeedKmh, 80)),
      ),
    ),
    ...forTrains((train, title) =>
      example(`t16-${train}`, `the ${title} normalized, by the report and by the EU`, normalized),
    ),
    example('t16-crh3-m2', 'the same, measured at position 2', normalized),
    example('t16-crh3-m3', 'the same, measured at position 3', normalized),
    ...forTrains((train, title) =>
      example(`t17-${train}`, `the ${title}'s fast maximum by speed`, ({ testSpeedKmh, levelAt250Dba, speedKmh }) => {
        const at = (kmh) => from250(levelAt250Dba, testSpeedKmh, kmh);
        return { lMaxFastDba: speedKmh.map(at), speedAt90DbaKmh: fastestWithinKmh(at, 90) };
      }),
    ),
    ...forTrains((train, title) =>
      example(`t26-${train}`, `the ${title}'s slow maximum by speed`, ({ testSpeedKmh, levelAt250Dba, speedKmh }) => ({
        lMaxSlowDba: speedKmh.map((kmh) => from250(levelAt250Dba, testSpeedKmh, kmh)),
      })),
    ),
    ...forTrains((train, title) =>
      example(
        `position-chain-${train}`,
        `the ${title} from 7.5 m to 25 and 30 m, in report mode`,
        ({ testSpeedKmh, position1At250: near }) => ({
          lMaxSlow25mDba: from250(near.lMaxSlowDba, testSpeedKmh, 250, 3),
          lMaxFast30mDba: from250(near.lMaxFastDba, testSpeedKmh, 250, 4),
          leqRecord25mDba: from250(near.leqRecordDba, testSpeedKmh, 250, 3),
          leqRecord30mDba: from250(near.leqRecordDba, testSpeedKmh, 250, 4),
        }),
        { differs: CHAIN_DIFFERS[train] },
      ),
    ),
    example('china-example', 'two trains in a night', ({ leqRecordDba, eventDurationS, periodS, trains }) => ({
      timeFraction: 10 ** (periodTerm(1, eventDurationS, periodS).value / 10),
      lnDba: leqRecordDba + periodTerm(trains, eventDurationS, periodS).value,
      lnUsingTpDba: periodDba({ trainLengthM: 200.19, periodS }, leqRecordDba, 296, trains),
    })),
    ...PERIODS.flatMap(([table, reference, key, period]) => [
      ...forTrains((train, title) =>
        periodTable(`${table}-${train}`, key, `the ${title} in ${period}, in report mode`),
      ),
      periodTable(`${reference}-reference`, key, `the reference train in ${period}, in report mode`),
    ]),
    example('t28-reference', 'the reference train normalized', normalized, {
      differs: 'One scaling cannot meet both EU limits, so the report lowered the level at 80 km/h by itself.',
    }),
    percentTable('t30', 'shares of the EU and US limits'),
    percentTable('t33', "shares of China's limit at night"),
    percentTable('t36', "shares of China's limit by day"),
    percentTable('t39', "hourly levels as shares of Japan's limit in zone I"),
    percentTable('t40', 'the same in zone II'),
    percentTable('t41', "maxima as shares of Japan's limits"),
    example('japan-upper-half', 'LAmax of 20 made-up trains', ({ lMaxSlowDba }) => ({
      upperHalfMeanDba: japanLAmaxDba(lMaxSlowDba, 'recommended'),
      allTwentyMeanDba: japanLAmaxDba(lMaxSlowDba, 'report'),
    })),
    {
      id: 'passby-train-lengths',
      source: 'FRA 2022, section 2.3 and Table 27',
      about: "the trains' lengths from their cars",
      omitted:
        "Wayside takes the length as given. The Thalys's cars in the text add up to 193.29 m, and Table 27's 200.19 m is right.",
    },
    {
      id: 'passby-t12-distance',
      source: 'FRA 2022, Table 12',
      about: 'a law of pressure against distance',
      omitted:
        'It is printed upside down and without its constant, makes the loss with distance depend on speed, and gives none of the later tables. Neither mode uses it.',
    },
    {
      id: 'passby-t20-frequency',
      source: 'FRA 2022, Table 20',
      about: 'trains an hour on six lines',
      omitted: "It divides each line's trains by its hours. Wayside takes the trains of each period as given.",
    },
    {
      id: 'passby-reference-maxima',
      source: 'FRA 2022, Tables 30 and 41',
      about: "the reference train's maxima",
      omitted:
        'Wayside judges a recording, and does not scale one into a reference train. The printed maxima are those of the unscaled Thalys, 1.35 dB too high.',
    },
  ],
} satisfies Chapter;
