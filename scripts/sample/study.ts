/** The study file. */
import { bypass, stationFt, throughTown, TUNNEL_X_FT, type Track } from './tracks.ts';

export const landUses = {
  'RES-SF': 'single-family',
  'RES-TH': 'single-family',
  'RES-2F': 'multi-family',
  'RES-APT': 'multi-family',
  'MIX-APT': 'multi-family',
  'AG-RES': 'single-family',
  'AG-LIV': 'livestock',
  'AG-CROP': 'other',
  COM: 'commercial',
  'COM-HTL': 'hotel',
  OFF: 'office',
  'OFF-LAB': 'laboratory',
  IND: 'industrial',
  'MED-HOSP': 'hospital',
  'EX-SCH': 'school',
  'EX-REL': 'worship',
  'EX-LIB': 'library',
  'EX-CEM': 'cemetery',
  'EX-PARK': 'park',
  'EX-AMPH': 'amphitheater',
  'EX-WILD': 'wildlife',
  VAC: 'other',
} as const;
export type UseCode = keyof typeof landUses;

/** Sections are planned by easting, like the town, and written as stations. */
function sections(track: Track, ...spans: [fromXFt: number, toXFt: number, profile: string][]): object[] {
  return spans.map(([from, to, profile]) => ({
    fromFt: stationFt(track, from),
    toFt: stationFt(track, to),
    profile,
    ...(profile === 'tunnel' && { railHeightFt: -45 }),
  }));
}

const construction = {
  sites: { file: 'construction.geojson' },
  phases: [
    {
      name: 'Pile driving',
      sites: ['Viaduct piers'],
      equipment: [{ type: 'impact-pile-driver' }, { type: 'mobile-crane' }],
    },
    {
      name: 'Excavation',
      sites: ['West portal'],
      nightHours: 4,
      equipment: [{ type: 'large-dozer' }, { type: 'truck', count: 2 }],
    },
  ],
};

const express = { train: 'express', dayTrains: 40, nightTrains: 6, peakHourTrains: 4 };
const local = { train: 'local', dayTrains: 24, nightTrains: 4, peakHourTrains: 2, maxSpeedMph: 79 };

export const study = {
  version: 1,
  name: 'Alder Junction (a fictional sample)',
  layers: {
    parcels: {
      file: 'parcels.zip',
      fields: { id: 'PARCEL_ID', address: 'ADDRESS', landUse: 'USE_CODE', units: 'UNITS' },
    },
    buildings: { file: 'buildings.zip', fields: { heightFt: 'HEIGHT_FT', outbuilding: 'OUTBLDG' } },
    receivers: { file: 'receivers.csv', fields: { id: 'name', landUse: 'use_code' } },
    roads: { file: 'roads.geojson' },
    measurements: { file: 'measurements.csv' },
    terrain: { file: 'terrain.tif' },
    trees: { file: 'trees.geojson' },
  },
  landUses,
  existingNoise: { ldnDba: 52, leqDba: 50 },
  trains: {
    express: { model: 'fra-electric', powerUnits: 2, powerUnitLengthFt: 73, cars: 10, carLengthFt: 63 },
    local: { model: 'fta-dmu', powerUnits: 3, cars: 0 },
  },
  alternatives: [
    {
      name: 'Through town',
      method: 'general',
      barriers: { file: 'walls.geojson' },
      construction,
      tracks: [
        {
          name: 'main',
          alignment: { file: 'through-town.geojson' },
          speedMph: 150,
          profile: 'at-grade',
          sections: sections(
            throughTown,
            [-2100, -1400, 'embankment'],
            [-1400, 700, 'aerial'],
            [700, 1200, 'embankment'],
            [1600, 2100, 'shallow-cut'],
            [2100, TUNNEL_X_FT[0], 'deep-cut'],
            [...TUNNEL_X_FT, 'tunnel'],
            [TUNNEL_X_FT[1], 4800, 'deep-cut'],
          ),
          services: [express, local],
        },
      ],
    },
    {
      name: 'North bypass',
      method: 'detailed',
      ground: 'soft',
      tracks: [
        {
          name: 'main',
          alignment: { file: 'north-bypass.geojson' },
          speedMph: 200,
          profile: 'at-grade',
          sections: sections(
            bypass,
            [-6800, -5200, 'embankment'],
            [-5200, -3600, 'aerial'],
            [-3600, -2400, 'embankment'],
            [1900, 3800, 'shallow-cut'],
          ),
          services: [express],
        },
      ],
    },
    {
      name: 'Regional service',
      method: 'general',
      crossings: { findOnRoads: true },
      stationarySources: { file: 'facilities.geojson' },
      roadways: { file: 'bus-route.geojson' },
      tracks: [
        {
          name: 'main',
          alignment: { file: 'through-town.geojson' },
          speedMph: 60,
          profile: 'at-grade',
          sections: sections(
            throughTown,
            [2100, TUNNEL_X_FT[0], 'deep-cut'],
            [...TUNNEL_X_FT, 'tunnel'],
            [TUNNEL_X_FT[1], 4800, 'deep-cut'],
          ),
          services: [{ train: 'local', dayTrains: 16, nightTrains: 2, peakHourTrains: 2 }],
        },
      ],
    },
  ],
};
