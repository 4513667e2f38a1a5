import type { Plane } from '../../corridor/plane.ts';
import type { StudySetting } from '../setting.ts';
import { readAirportContours, readNeighborhoods, readZones, type AirportContour, type Neighborhood } from './areas.ts';
import { readRailroads, readRoads } from './lines.ts';
import { readMeasurements, type MeasurementSite } from './measurements.ts';
import type { Surroundings } from './scaling.ts';

/** All that a study's layers say of existing noise. */
export interface ExistingLayers extends Surroundings {
  sites: readonly MeasurementSite[];
  airports: readonly AirportContour[];
  neighborhoods: readonly Neighborhood[];
}

/** Each preparation of a study has a plane of its own, which its alternatives share. */
const read = new WeakMap<Plane, ExistingLayers>();

export function existingLayers(setting: StudySetting): ExistingLayers {
  let layers = read.get(setting.plane);
  if (!layers) {
    const surroundings = { lines: [...readRoads(setting), ...readRailroads(setting)], zones: readZones(setting) };
    layers = {
      ...surroundings,
      sites: readMeasurements(setting, surroundings),
      airports: readAirportContours(setting),
      neighborhoods: readNeighborhoods(setting),
    };
    read.set(setting.plane, layers);
  }
  return layers;
}
