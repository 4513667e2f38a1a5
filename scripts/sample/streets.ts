/** The street plan: section roads, an old plat square to the railway, and later subdivisions around it. */
import { curve, disc, frameAt, rectangle, steps, strip, union, world } from './geometry.ts';
import type { Box, Line, Point, Shape } from './geometry.ts';
import { throughTown, trackLine } from './tracks.ts';

export type Zone = 'cottage' | 'suburb' | 'estate' | 'shop' | 'apartment' | 'terrace' | 'industry';
/** A street without a zone has no lots facing it. */
export type Street = { name: string; line: Line; zone?: Zone; leftZone?: Zone; culDeSac?: boolean };

export const STREET_WIDTH_FT = 56;
export const BULB_RADIUS_FT = 52;
const PLAT_RAD = 0.172;
export const plat = frameAt(world(0, throughTown(0)), PLAT_RAD);

const road = (name: string, zone: Zone | undefined, ...xy: number[]): Street => ({ name, zone, line: curve(...xy) });
const court = (name: string, zone: Zone, ...xy: number[]): Street => ({ ...road(name, zone, ...xy), culDeSac: true });
const beside = (fromXFt: number, toXFt: number, leftFt: number): Line => trackLine(throughTown, fromXFt, toXFt, leftFt);

/** A straight street of the old plat, cut off at the roads that bound it. */
function platted(name: string, zone: Zone | undefined, place: (alongFt: number) => Point): Street {
  const inside = steps(-2500, 2500, 2500)
    .map(place)
    .filter(({ x, y }) => Math.abs(x) <= 1320 && y >= -1980 && y <= 1320);
  return { name, zone, line: [inside[0], inside[inside.length - 1]] };
}

export const sectionRoads: Street[] = [
  road('County Line Rd', undefined, -6600, -4620, -6600, 4620),
  road('West St', undefined, -1320, -4620, -1320, 4620),
  road('Ridge Rd', undefined, 3960, -4620, 3960, 4620),
  road('Township Rd', undefined, -7920, 1980, 7920, 1980),
  road('Grange Rd', undefined, -7920, -3300, 7920, -3300),
  road('Mill Rd', undefined, -3960, -3300, -3960, 1980),
  road('East St', undefined, 1320, -3300, 1320, 1980),
  road('South St', undefined, -1320, -1980, 4500, -1980, 5600, -1980, 6900, -2900, 7920, -2900),
];

const northOfTrack = ['Depot', 'Main', 'Church', 'Maple', 'Walnut'];
const southOfTrack = ['Railroad', 'Elm', 'Oak', 'Locust', 'Cherry'];
const avenues = ['First', 'Second', 'Third', 'Fourth', 'Fifth', 'Sixth'];

/** In order of precedence: at a corner, the lots face the street listed first. */
// prettier-ignore
export const streets: Street[] = [
  ...northOfTrack.map((name, i) => platted(`${name} St`, 'cottage', (u) => plat(u, 205 + 320 * i))),
  ...southOfTrack.map((name, i) => platted(`${name} St`, 'cottage', (u) => plat(u, -205 - 320 * i))),
  ...avenues.map((name, i) => platted(`${name} Ave`, undefined, (v) => plat(-1100 + 440 * i, i ? v : Math.min(v, 525)))),
  road('North St', 'cottage', -1320, 1320, 1320, 1320),

  { name: 'Prairie View Dr', zone: 'suburb', line: beside(-3960, -1300, 205) },
  road('Larkspur Dr', 'suburb', -1320, 20, -2000, -70, -2700, -200, -3600, -260, -3640, 200, -3640, 850, -3200, 1300, -2500, 1120, -1900, 1330, -1320, 1320),
  road('Aster Ln', 'suburb', -1320, 350, -2000, 270, -2600, 140, -3270, 70, -3330, 700, -3050, 930, -2500, 790, -1900, 1000, -1320, 990),
  court('Clover Ct', 'suburb', -1320, 670, -1950, 640, -2500, 460, -2950, 490),
  road('Sumac Way', undefined, -2020, -420, -2080, 100, -2160, 600, -2250, 1205),
  road('Bluestem Way', undefined, -2980, -525, -2985, -210, -2990, 110),
  road('Ford Way', undefined, -3960, 420, -3638, 420),
  court('Thistle Ct', 'suburb', -3200, 1180, -3290, 1450, -3480, 1720),
  court('Yarrow Ct', 'suburb', -2750, 1185, -2720, 1420, -2800, 1720),

  { name: 'Elevator Rd', zone: 'suburb', leftZone: 'industry', line: beside(-3960, -1380, -400) },
  road('Willow Dr', 'suburb', -3960, -1520, -3300, -1470, -2700, -1540, -2000, -1330, -1320, -1260),
  road('Sycamore Dr', 'suburb', -3960, -1860, -3300, -1790, -2650, -1900, -1950, -1660, -1320, -1600),
  road('Meadow Loop', 'suburb', -3400, -1490, -3420, -2150, -3050, -2620, -2400, -2640, -1950, -2050, -1320, -1980),
  court('Wren Ct', 'suburb', -2750, -1850, -2760, -2050, -2720, -2260),
  court('Plover Ct', 'suburb', -2170, -2330, -1950, -2520, -1700, -2620),
  road('Foundry Way', undefined, -2280, -1055, -2230, -1400, -2150, -1725),

  { name: 'Portal Dr', zone: 'suburb', line: [...beside(1350, 2500, 205), ...curve(2560, 297, 2860, 320, 2900, -90, 2600, -112), ...beside(2500, 1290, -205)] },
  road('Highland Dr', 'suburb', 1320, 470, 2100, 570, 2700, 700, 3170, 540, 3240, 0, 2900, -470, 2100, -500, 1320, -620),
  road('Summit Dr', 'suburb', 1320, 810, 2000, 890, 2700, 1080, 3470, 830, 3620, -50, 3150, -820, 2300, -830, 1720, -950, 1680, -1500, 1700, -1980),
  road('Hickory Ln', 'suburb', 2040, -1980, 2000, -1230, 2600, -1160, 3300, -1200, 3650, -850, 3960, -800),
  court('Hazel Ct', 'suburb', 2400, -1980, 2380, -1570, 2900, -1520, 3350, -1600, 3620, -1450),
  road('Overlook Dr', 'suburb', 2420, 305, 2380, 900, 2380, 1400, 2880, 1600, 2880, 1980),
  road('Quarry Way', undefined, 2520, -120, 2560, -700, 2600, -1180),
  road('Hawthorn Way', undefined, 1320, -1400, 1690, -1400, 2012, -1420),
  road('Crest Way', undefined, 3200, 250, 3600, 300, 3960, 420),
  court('Linden Ct', 'suburb', 3150, 915, 3330, 1250, 3480, 1700),
  road('Orchard Loop', 'estate', 2420, 1980, 2380, 2780, 2900, 2850, 3380, 2780, 3340, 1980),
  court('Quince Ct', 'estate', 2880, 1980, 2880, 2380),
  court('Fox Run', 'estate', 3960, 700, 4350, 660, 4620, 850, 4600, 1250),
  court('Heron Ct', 'estate', 3960, -420, 4400, -380, 4640, -600, 4600, -1050),
  court('Juniper Ct', 'suburb', 300, -1980, 300, -2300, 100, -2560, -350, -2560),
  court('Laurel Ct', 'suburb', 1320, -2400, 1000, -2380, 740, -2560),

  road('South St', 'suburb', -1320, -1980, 3960, -1980),
  road('West St', 'suburb', -1320, -2850, -1320, 1980),
  road('East St', 'suburb', 1320, -2780, 1320, 1980),
  road('Mill Rd', 'suburb', -3960, -2200, -3960, 1980),
  road('Ridge Rd', 'suburb', 3960, -1320, 3960, 1520),
  road('Township Rd', 'estate', 0, 1980, 2150, 1980),
  road('Ridge Rd', 'estate', 3960, 2650, 3960, 3110),
  road('West St', 'estate', -1320, 3600, -1320, 3960),
];

/** The fields that were subdivided. Back yards run out to their edges, which gives the town straight limits. */
// prettier-ignore
export const tracts: Shape = union(
  ([[-3960, -1980, 3960, 1980], [-3620, -2850, -1320, -1980], [-600, -2780, 1320, -1980], [2150, 1980, 3620, 3070],
    [3960, 420, 4870, 1520], [3960, -1320, 4870, -150]] satisfies Box[]).flatMap((box) => rectangle(world, box)),
);

/** Blocks that differ from the rest of their street, in the plat's frame. */
export const zoning: [Zone, Box][] = [
  ['shop', [-660, 365, 660, 685]],
  ['shop', [-220, 50, 220, 365]],
  ['apartment', [-660, 50, 660, 365]],
  ['apartment', [-220, 685, 220, 845]],
  ['apartment', [220, -365, 660, -205]],
  ['terrace', [-220, -365, 220, -50]],
];

export function rightOfWay({ line, culDeSac }: Street): Shape {
  return union(strip(line, STREET_WIDTH_FT), culDeSac ? disc(line[line.length - 1], BULB_RADIUS_FT) : []);
}

/** Meanders are two sine waves on a smooth course. */
export const creek: Line = steps(-4700, 4700, 300).map((y) =>
  world(-4950 + 620 * Math.sin(y / 1900 - 0.6) + 130 * Math.sin(y / 230) + 55 * Math.sin(y / 97), y),
);
