// FTA 2006, sections 5.2.2 and 6.2.2: buses and automobiles.
import { eventExposure, type Counts } from './event-exposure.ts';
import type { Exposure, Metric } from './exposure.ts';
import { adjust, shown, start, type Term } from './term.ts';

interface RoadVehicle {
  title: string;
  /** Tables 5-3 and 6-5. */
  selRefDba: number;
  /** Cs of Table 5-4, which has none for a hybrid: it takes the diesel's. */
  generalSpeedDb: number;
  /** Figure 6-5. */
  heightFt: number;
}

const COMMUTER_BUS = { title: 'Three-axle commuter bus', selRefDba: 82, generalSpeedDb: 15, heightFt: 8 };

export const BUS_TYPES = ['diesel', 'electric', 'hybrid', 'commuter', 'commuter-accelerating'] as const;
export type RoadVehicleName = (typeof BUS_TYPES)[number] | 'auto';

export const ROAD_VEHICLES: Record<RoadVehicleName, RoadVehicle> = {
  auto: { title: 'Automobile or van', selRefDba: 74, generalSpeedDb: 30, heightFt: 0 },
  diesel: { title: 'Diesel bus', selRefDba: 82, generalSpeedDb: 15, heightFt: 3 },
  electric: { title: 'Electric bus', selRefDba: 80, generalSpeedDb: 28, heightFt: 3 },
  hybrid: { title: 'Hybrid bus', selRefDba: 83, generalSpeedDb: 15, heightFt: 3 },
  commuter: COMMUTER_BUS,
  'commuter-accelerating': { ...COMMUTER_BUS, title: 'Three-axle commuter bus, accelerating' },
};

export const PAVEMENTS = ['normal', 'open-graded', 'grooved'] as const;
export type Pavement = (typeof PAVEMENTS)[number];
const PAVEMENT_DB: Record<Pavement, number> = { normal: 0, 'open-graded': -3, grooved: 3 };

export interface Traffic {
  vehicle: RoadVehicleName;
  speedMph: number;
  counts: Counts;
  pavement?: Pavement;
  /** Terms that add up to a reference SEL of the user's own. */
  reference?: Term[];
}

const speedTerm = (label: string, slopeDb: number, speedMph: number, source: string): Term =>
  adjust(label, slopeDb * Math.log10(speedMph / 50), `${slopeDb} log(${shown(speedMph)} / 50)`, source);

function detailedTerms({ vehicle, speedMph, pavement = 'normal' }: Traffic, source: string): Term[] {
  const terms = [
    vehicle === 'commuter-accelerating'
      ? adjust('Emission', 1.6, 'Accelerating, at any speed', source)
      : speedTerm('Emission', vehicle === 'auto' ? 40 : 25, speedMph, source),
    speedTerm('Time in earshot', -10, speedMph, source),
  ];
  if (vehicle === 'auto' && pavement !== 'normal')
    terms.push(adjust('Pavement', PAVEMENT_DB[pavement], `Automobiles on ${pavement} pavement`, source));
  return terms;
}

/** Ldn and Leq(h) at 50 ft from one type of vehicle. The two chapters' speed laws differ, and each is kept. */
export function trafficExposure(traffic: Traffic, method: 'general' | 'detailed'): Record<Metric, Exposure> {
  const { title, selRefDba, generalSpeedDb } = ROAD_VEHICLES[traffic.vehicle];
  const [table, source] =
    method === 'general' ? ['Table 5-3', 'FTA 2006, Table 5-4'] : ['Table 6-5', 'FTA 2006, Table 6-6'];
  const terms = [
    ...(traffic.reference ?? [start('Reference SEL', selRefDba, `${title} at 50 mph`, `FTA 2006, ${table}`)]),
    ...(method === 'general'
      ? [speedTerm('Speed', generalSpeedDb, traffic.speedMph, source)]
      : detailedTerms(traffic, source)),
  ];
  const things = traffic.vehicle === 'auto' ? 'autos' : 'buses';
  return eventExposure(terms, [{ things, counts: traffic.counts, perReference: 1 }], source);
}
