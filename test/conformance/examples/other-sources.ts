import { classify, impactOnsets } from '../../../server/acoustics/criteria.ts';
import { energySum, toEnergy, toLevel } from '../../../server/acoustics/decibels.ts';
import { dayNightLevel, hourlyLeq } from '../../../server/acoustics/exposure.ts';
import { passbyOf } from '../../../server/acoustics/train-models.ts';
import { referenceFromRoadPassby, referenceFromStationarySel } from '../../../server/acoustics/measured-sources.ts';
import { distanceLossDb, distanceToLevelFt } from '../../../server/acoustics/propagation.ts';
import { trafficExposure } from '../../../server/acoustics/road-vehicles.ts';
import { stationaryExposure, stationaryReachFt } from '../../../server/acoustics/stationary.ts';
import { totalOf } from '../../../server/acoustics/term.ts';
import { ftaWallRule } from '../../../server/acoustics/walls.ts';
import type { Chapter } from '../example.ts';
import { dayAndNight } from '../source-levels.ts';

const WALL_DB = ftaWallRule('proposed', 15, 0).creditDb;
const peak = (peakHour) => ({ day: 0, night: 0, peakHour });

const AT_GRADE = { profile: 'at-grade', railHeightFt: 0, trackType: 'ballast', jointed: false } as const;
const AERIAL = { ...AT_GRADE, profile: 'aerial', railHeightFt: 30, trackType: 'slab' } as const;
const transitLeq = (cars, speedMph, trainsPerHour, form) =>
  hourlyLeq(passbyOf({ model: 'fta-transit', cars }, speedMph, form, 'general').selDba, trainsPerHour);
const meanOver = (hours, periods) =>
  toLevel(periods.reduce((sum, [length, leqDba]) => sum + length * toEnergy(leqDba), 0) / hours);

const centerContours = (slopeDb) => ({
  tenDbDropDistanceFt: stationaryReachFt(66, 56, slopeDb),
  moderateDistanceFt: stationaryReachFt(66, 56, slopeDb),
  severeDistanceFt: stationaryReachFt(66, 62, slopeDb),
  moderateDistanceWithBarrierFt: stationaryReachFt(66 - WALL_DB, 56, slopeDb),
  severeDistanceWithBarrierFt: stationaryReachFt(66 - WALL_DB, 62, slopeDb),
});

export default {
  title: 'Buses, highways and stationary sources',
  order: 36,
  examples: [
    {
      id: 'fta-ex-5-2-case-1',
      printed: { peakLeqAt50FtDba: 65, peakLeqDba: 60, eveningLeqDba: 51, combinedPeakLeqDba: 67 },
      expected: { peakLeqAt50FtDba: 65.3076, peakLeqDba: 59.3385, eveningLeqDba: 50.3076, combinedPeakLeqDba: 66.8483 },
      source: 'FTA 2006, Example 5-2, case 1',
      about: 'Rail transit beside a freeway that dominates',
      ours: () => {
        const peakLeqAt50FtDba = transitLeq(4, 45, 24, AT_GRADE);
        const peakLeqDba = peakLeqAt50FtDba - distanceLossDb(125);
        const eveningLeqDba = transitLeq(2, 45, 6, AT_GRADE) - distanceLossDb(125);
        return { peakLeqAt50FtDba, peakLeqDba, eveningLeqDba, combinedPeakLeqDba: energySum([peakLeqDba, 66]) };
      },
      differs: 'The levels at 125 ft were read from a graph.',
    },
    {
      id: 'fta-ex-5-2-case-2',
      printed: { arterialLdnDba: 61, railLdnDba: 63, totalLdnDba: 64.7, impact: 'moderate' },
      expected: {
        arterialLdnDba: 61.3387,
        railLdnAt50FtDba: 66.9631,
        railLdnDba: 60.994,
        totalLdnDba: 64.1801,
        impact: 'moderate',
      },
      source: 'FTA 2006, Example 5-2, case 2',
      about: 'Aerial rail transit over an arterial road',
      ours: () => {
        const railLdnAt50FtDba = dayNightLevel(
          meanOver(15, [
            [4, transitLeq(4, 50, 24, AERIAL)],
            [11, transitLeq(3, 50, 12, AERIAL)],
          ]),
          meanOver(9, [[3, transitLeq(2, 40, 8, AERIAL)]]),
        );
        const railLdnDba = railLdnAt50FtDba - distanceLossDb(125);
        const arterialLdnDba = dayNightLevel(
          meanOver(15, [
            [4, 65],
            [11, 60],
          ]),
          50,
        );
        const totalLdnDba = energySum([railLdnDba, arterialLdnDba]);
        // The total stands for existing and project noise together, so the project's share is what it adds.
        const impact = classify(toLevel(toEnergy(totalLdnDba) - toEnergy(60)), impactOnsets(60, 2, 'FTA 2006'));
        return { arterialLdnDba, railLdnAt50FtDba, railLdnDba, totalLdnDba, impact };
      },
      differs:
        'The printed rail level needs a loss of about 10 log, not the 15 log of the other examples. The printed 61 and 63 also add to 65.1, not 64.7.',
      leftOut: Object.fromEntries(
        ['trainsPerHourDay', 'meanCarsDay', 'trainsPerHourNight'].map((key) => [
          key,
          'Wayside takes each consist as a service of its own, and forms no averages.',
        ]),
      ),
    },
    {
      id: 'fta-ex-5-3-source',
      printed: { leqDayDba: 55.5, leqNightDba: 53, ldnDba: 60 },
      expected: { leqDayDba: 55.4892, leqNightDba: 52.9867, ldnDba: 59.857 },
      source: 'FTA 2006, Example 5-3',
      about: 'Diesel buses at 25 mph, General Assessment',
      ours: () =>
        dayAndNight(
          trafficExposure(
            { vehicle: 'diesel', speedMph: 25, counts: { day: 344, night: 116, peakHour: 0 } },
            'general',
          ),
        ),
    },
    {
      id: 'fta-ex-5-3-contours',
      printed: { moderateDistanceFt: 125, severeDistanceFt: 60, moderateDistanceWithBarrierFt: 60 },
      expected: { moderateDistanceFt: 125.5943, severeDistanceFt: 58.2957, moderateDistanceWithBarrierFt: 58.2957 },
      source: 'FTA 2006, Example 5-3',
      about: 'The busway’s contours, with and without a wall',
      ours: () => ({
        moderateDistanceFt: distanceToLevelFt(60, 54),
        severeDistanceFt: distanceToLevelFt(60, 59),
        moderateDistanceWithBarrierFt: distanceToLevelFt(60 - WALL_DB, 54),
      }),
      differs: 'The distances were read from a graph.',
    },
    {
      id: 'fta-ex-5-4-source',
      printed: { leqDayDba: 65, leqNightDba: 57, ldnDba: 66 },
      expected: { leqDayDba: 64.9904, leqNightDba: 57.1609, ldnDba: 65.9377 },
      source: 'FTA 2006, Example 5-4',
      about: 'A transit center',
      ours: () =>
        dayAndNight(stationaryExposure('transit-center', { counts: { Buses: { day: 273, night: 27, peakHour: 30 } } })),
    },
    {
      id: 'fta-ex-5-4-contours-slope-20',
      printed: {
        tenDbDropDistanceFt: 160,
        moderateDistanceFt: 140,
        severeDistanceFt: 80,
        moderateDistanceWithBarrierFt: 90,
        severeDistanceWithBarrierFt: 45,
      },
      expected: {
        tenDbDropDistanceFt: 158.1139,
        moderateDistanceFt: 158.1139,
        severeDistanceFt: 79.2447,
        moderateDistanceWithBarrierFt: 88.914,
        severeDistanceWithBarrierFt: 44.5625,
      },
      source: 'FTA 2006, Example 5-4',
      about: 'Its contours, with the stationary slope set to 20',
      ours: () => centerContours(20),
      differs: 'The example reads 160 ft for a drop of 10 dB, and then draws that same contour at 140 ft.',
    },
    {
      id: 'fta-ex-5-4-contours-slope-25',
      printed: {
        tenDbDropDistanceFt: 160,
        moderateDistanceFt: 140,
        severeDistanceFt: 80,
        moderateDistanceWithBarrierFt: 90,
        severeDistanceWithBarrierFt: 45,
      },
      expected: {
        tenDbDropDistanceFt: 125.5943,
        moderateDistanceFt: 125.5943,
        severeDistanceFt: 72.272,
        moderateDistanceWithBarrierFt: 79.2447,
        severeDistanceWithBarrierFt: 45.6005,
      },
      source: 'FTA 2006, Example 5-4',
      about: 'Its contours, with the default slope of 25',
      ours: () => centerContours(25),
      differs:
        'The example fits a slope of 20, while the screening distances of Table 4-1 fit 25. Figure 5-2, which would settle it, was not available.',
    },
    {
      id: 'fta-table-5-6-reference',
      printed: {},
      expected: { operatingFacilityLeqDba: 78.4, parkAndRideLeqDba: 65.4 },
      source: 'FTA 2006, Tables 5-5 and 5-6',
      about: 'Two facilities at their reference conditions',
      ours: () => ({
        operatingFacilityLeqDba: stationaryExposure('bus-operating-facility', {
          counts: { Buses: peak(100), Serviced: peak(30) },
        }).Leq.levelDba,
        parkAndRideLeqDba: stationaryExposure('park-and-ride', { counts: { Autos: peak(1000), Buses: peak(12) } }).Leq
          .levelDba,
      }),
    },
    {
      id: 'fta-ex-6-2',
      printed: { leqPeakDba: 59.7, leqDayDba: 56.2, leqNightDba: 48.4, ldnDba: 57.2 },
      expected: { leqPeakDba: 59.7176, leqDayDba: 56.1957, leqNightDba: 48.4142, ldnDba: 57.1669 },
      source: 'FTA 2006, Example 6-2',
      about: 'Diesel buses at 40 mph, Detailed Analysis',
      ours: () => {
        const counts = { day: 200, night: 20, peakHour: 30 };
        const exposure = trafficExposure({ vehicle: 'diesel', speedMph: 40, counts }, 'detailed');
        return { leqPeakDba: exposure.Leq.levelDba, ...dayAndNight(exposure) };
      },
    },
    {
      id: 'fta-table-6-7-steady',
      printed: { leqDba: [65, 73, 70, 75, 100, 75, 73, 63] },
      expected: { leqDba: [65.4, 73.4, 70.4, 75.4, 100.4, 75.4, 73.4, 63.4] },
      source: 'FTA 2006, Table 6-7',
      about: 'Eight sources that sound for a whole hour, against their approximate Lmax',
      ours: () => ({
        leqDba: (
          [
            'auxiliary-equipment',
            'locomotive-idling',
            'transit-idling',
            'bus-idling',
            'curve-squeal',
            'car-wash',
            'crossing-signal',
            'substation',
          ] as const
        ).map((kind) => {
          const counts = { Events: peak(1), Trains: peak(1), Buses: peak(1) };
          return stationaryExposure(kind, { counts, eventSeconds: 3600 }).Leq.levelDba;
        }),
      }),
    },
    {
      id: 'fta-ex-e-2',
      printed: { selRefDba: 89.5 },
      expected: { selRefDba: 89.5424 },
      source: 'FTA 2006, Example E-2',
      about: 'A stationary source’s reference level, from a measured SEL',
      ours: () => ({ selRefDba: totalOf(referenceFromStationarySel(70, 10, 25)) }),
    },
    {
      id: 'fta-ex-e-4',
      printed: { selRefDba: 87.8 },
      expected: { selRefDba: 87.8051 },
      source: 'FTA 2006, Example E-4',
      about: 'A bus’s reference level, from a measured Lmax',
      ours: () => ({
        selRefDba: totalOf(
          referenceFromRoadPassby({ isAuto: false, metric: 'Lmax', levelDba: 78, speedMph: 40, distanceFt: 80 }),
        ),
      }),
    },
  ],
} satisfies Chapter;
