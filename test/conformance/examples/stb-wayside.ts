import { hornExposure, stbHorn } from '../../../server/acoustics/horns.ts';
import { distanceLossDb, distanceToLevelFt } from '../../../server/acoustics/propagation.ts';
import { passbySeconds } from '../../../server/acoustics/stb-wayside.ts';
import { openReachFt } from '../../../server/assessment/open-ground.ts';
import type { Chapter } from '../example.ts';
import { passing } from '../passbys.ts';

const freight = (powerUnits, carsFt) => ({ model: 'stb-freight', powerUnits, cars: carsFt / 50, carLengthFt: 50 });

function wayside(powerUnits, carsFt, speedMph, day, night) {
  const { partsDba, at, conditions, emission } = passing(freight(powerUnits, carsFt), speedMph, { day, night });
  const hornAt100FtDba = hornExposure(stbHorn('ramp'), { day, night, peakHour: 0 }, speedMph).Ldn.levelDba;
  return {
    passbyTimeS: passbySeconds(carsFt, speedMph),
    selLocomotivesDba: partsDba[0] - distanceLossDb(100),
    selCarsDba: partsDba[1] - distanceLossDb(100),
    selTrainDba: at(100).selDba,
    ldn100ftDba: at(100).ldnDba,
    distanceTo65Ft: openReachFt({ conditions, emissions: [emission] }, 'Ldn', 65),
    hornOnlyDistanceTo65Ft: distanceToLevelFt(hornAt100FtDba + distanceLossDb(100), 65),
    ldnDba: [50, 100, 200, 400, 800].map((ft) => at(ft).ldnDba),
  };
}

export default {
  title: 'STB freight',
  order: 23,
  examples: [
    {
      id: 'stb-day-constant',
      source: 'STB, Port MacKenzie EIS, section K.1',
      about: 'The seconds in a day, in decibels',
      omitted: 'It only derives the constant, 49.37. Wayside uses the printed 49.4, as the next three do.',
    },
    {
      id: 'stb-wayside-reference-speed',
      source: 'STB, Port MacKenzie EIS, section K.1',
      about: 'Two trains a day at 40 mph',
      printed: {},
      expected: {
        passbyTimeS: 81.8182,
        selCarsDba: 101.1285,
        selLocomotivesDba: 99.7712,
        selTrainDba: 103.513,
        ldn100ftDba: 63.533,
        distanceTo65Ft: 79.8368,
        hornOnlyDistanceTo65Ft: 216.1086,
        ldnDba: [68.0485, 63.533, 59.0176, 54.5021, 49.9867],
      },
      ours: () => wayside(3, 4800, 40, 1.25, 0.75),
    },
    {
      id: 'stb-wayside-slow',
      source: 'STB, Port MacKenzie EIS, section K.1',
      about: 'Eight trains a day at 20 mph',
      printed: {},
      expected: {
        passbyTimeS: 170.4545,
        selCarsDba: 95.2852,
        selLocomotivesDba: 101.0206,
        selTrainDba: 102.0483,
        ldn100ftDba: 68.0889,
        distanceTo65Ft: 160.6679,
        hornOnlyDistanceTo65Ft: 544.5595,
        ldnDba: [72.6044, 68.0889, 63.5735, 59.058, 54.5426],
      },
      ours: () => wayside(2, 5000, 20, 5, 3),
    },
    {
      id: 'stb-wayside-fast-busy',
      source: 'STB, Port MacKenzie EIS, section K.1',
      about: 'Forty trains a day at 60 mph',
      printed: {},
      expected: {
        passbyTimeS: 79.5455,
        selCarsDba: 106.2889,
        selLocomotivesDba: 99.2597,
        selTrainDba: 107.0741,
        ldn100ftDba: 80.1045,
        distanceTo65Ft: 1016.1746,
        hornOnlyDistanceTo65Ft: 1592.3017,
        ldnDba: [84.62, 80.1045, 75.5891, 71.0736, 66.5582],
      },
      ours: () => wayside(4, 7000, 60, 25, 15),
    },
    {
      id: 'stb-railcar-cross-check',
      source: 'STB, Port MacKenzie EIS, Table K-1, against FRA 2012, Table E-1',
      about: '2,000 ft of cars at 50 ft and 40 mph',
      printed: { selCarsDba: 100 },
      expected: { selCarsDba: 101.8418 },
      ours: () => ({ selCarsDba: passing(freight(1, 2000), 40).partsDba[1] }),
      differs:
        "The printed level is FRA's, from another model. Their nearness supports 100 ft as the distance of Table K-1's level for cars, which the table does not state.",
      leftOut: {
        selCarsWith10LogDba: "It tries a distance law that is not the STB's.",
        selCarsIfReference50MphDba:
          'It tries another reference speed for the cars. Wayside takes the 40 mph of the locomotives.',
      },
    },
  ],
} satisfies Chapter;
