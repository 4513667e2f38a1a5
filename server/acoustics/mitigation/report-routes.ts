// The two routes of FRA 2022, as input to its own costing.
import type { MethodId } from './methods.ts';
import type { Route } from './report-costing.ts';

/** Every section of both routes gets these. */
const ON_TRAINS: MethodId[] = [
  'diskBrakes',
  'pantographFairings',
  'skirts',
  'spinSlide',
  'smoothBodyAndWindows',
  'bolsterlessBogies',
  'undercarAbsorption',
  'gapSeals',
  'wheelDampers',
];

const BY_LETTER: Record<string, MethodId> = {
  R: 'railDampers',
  B: 'barriers',
  A: 'barrierAbsorption',
  H: 'tunnelHoods',
  S: 'slabDamping',
  T: 'trackTrench',
  Z: 'bufferZone',
  G: 'bridgeSupports',
  P: 'slabPadding',
  W: 'windows',
  Y: 'boundaryBarrier',
  C: 'caulking',
  L: 'layeredWalls',
};

type Row = [
  name: string,
  lengthMi: number,
  openLengthMi: number,
  tunnels: number,
  bridges: number,
  residents: number,
  letters: string,
];

const routeOf = (name: string, rows: Row[]): Route => ({
  name,
  trainsets: 1,
  sections: rows.map(([name, lengthMi, openLengthMi, tunnels, bridges, residents, letters]) => ({
    name,
    lengthMi,
    openLengthMi,
    tunnels,
    bridges,
    residents,
    methods: [...ON_TRAINS, ...[...letters].map((letter) => BY_LETTER[letter])],
  })),
});

export const REPORT_ROUTES = {
  california: {
    basis:
      'The inputs are solved from Table 59, since Table 57 is rounded. The report prints $467.8 million and 20.8 dB.',
    route: routeOf('California', [
      ['D1', 9.5, 9.5, 0, 0, 41875, 'RBASPC'],
      ['S1', 8.5, 8.5, 0, 0, 212.5, 'WC'],
      ['D2', 14.5, 14.5, 0, 0, 4375, 'PWC'],
      ['S2', 40, 40, 0, 0, 1000, 'WC'],
      ['D3', 3.5, 3.5, 0, 0, 2625, 'STZPYCL'],
      ['S3', 27.5, 27.5, 0, 0, 687.5, 'WC'],
      ['D4', 20, 20, 0, 0, 3675, 'WC'],
      ['S4', 14.5, 13.5, 0, 3, 362.5, 'GWC'],
      ['D5', 3, 2, 2, 0, 925, 'RHSTZPCL'],
      ['D6', 8.5, 8.5, 0, 0, 4975, 'WC'],
      ['S5', 8, 5, 0, 1, 200, 'GWC'],
      ['D7', 17.5, 15.5, 1, 1, 77325, 'BAHGP'],
      ['S6', 22.5, 17.5, 0, 2, 1437.5, 'GWC'],
      ['D8', 6, 4, 0, 1, 12000, 'RBASGP'],
      ['S7', 68, 61, 0, 6, 4750, 'GWC'],
      ['D9', 14.5, 2.5, 0, 1, 28450, 'RBASGP'],
      ['S8', 65, 23, 9, 8, 3450, 'GWC'],
      ['D10', 12.5, 11.5, 1, 0, 6425, 'HWC'],
      ['D11', 35, 8, 5, 7, 46750, 'RBAHGP'],
    ]),
  },
  northeast: {
    basis:
      'The inputs are those of Tables 60 and 61, in whole miles, so five sections miss Table 62 by 3 to 12%. The report prints $2,151.1 million and 20.7 dB.',
    route: routeOf('Northeast Corridor', [
      ['D1', 4, 2, 2, 0, 92750, 'RBAHSP'],
      ['D2', 6, 5, 2, 0, 42250, 'RBAHSPC'],
      ['S1', 26, 24, 1, 1, 25600, 'HGPWC'],
      ['D3', 20, 17, 8, 0, 95250, 'RBAHSPC'],
      ['S2', 97, 94, 4, 4, 62400, 'HGPWC'],
      ['D4', 58, 54, 3, 6, 200500, 'RHSGPYC'],
      ['D5', 48, 36, 10, 15, 819250, 'RBAHSGP'],
      ['D6', 52, 48, 3, 6, 114250, 'RBAHSGP'],
      ['D7', 29, 22, 5, 10, 183250, 'RBAHSGP'],
      ['S3', 72, 69, 5, 5, 77600, 'HGW'],
      ['D8', 13, 11, 4, 2, 84500, 'RBAHSGP'],
      ['S4', 25, 24, 4, 0, 31250, 'HWC'],
      ['D9', 10, 8, 2, 3, 51250, 'RBAHSGP'],
    ]),
  },
};

export type ReportRouteId = keyof typeof REPORT_ROUTES;
export const REPORT_ROUTE_IDS = Object.keys(REPORT_ROUTES) as [ReportRouteId, ...ReportRouteId[]];
