import type { ResultTable } from './findings.ts';
import { overrideText } from './overrides.ts';
import { PLACES, type PlacedSite } from './placement.ts';
import type { ReceiverResult } from './results.ts';
import type { PlainNeed } from './vibration/remedies.ts';

/** A site's result while the run is being made. */
export interface Assessed extends ReceiverResult {
  site: PlacedSite;
  /** What the run's warnings count, such as `close-in`. */
  flags: string[];
  /** Sentences for the receiver's `note`. */
  notes: string[];
  /** What some methods hand on to their own tables. It is plain data, and is not stored. */
  tabled: { stb?: TableRow; fhwa?: TableRow; vibrationNeeds?: PlainNeed[] | null } | null;
}

type TableRow = ResultTable['rows'][number];

export const ROWS_FIELD = 'The "rows" field of its layer';
export const byOverride = ({ override }: PlacedSite): string => `Override: ${override?.reason}`;

export const flagged = (results: readonly Assessed[], flag: string): string[] =>
  results.filter(({ flags }) => flags.includes(flag)).map(({ site }) => site.id);

export function blankResult(site: PlacedSite): Assessed {
  const { id, source, counted, address, landUse, category, units } = site;
  const result: Assessed = {
    site,
    flags: [],
    notes: [],
    featureIndex: site.featureIndex,
    stationFt: null,
    tabled: null,
    receiver: {
      id,
      source,
      counted,
      address,
      landUse,
      category,
      units,
      lon: null,
      lat: null,
      station: null,
      side: null,
      distanceFt: null,
      speedMph: null,
      rows: null,
      metric: null,
      existingDba: null,
      projectDba: null,
      moderateDba: null,
      severeDba: null,
      impact: 'not-assessed',
      startle: false,
      note: '',
      vibrationVdb: null,
      vibrationLimitVdb: null,
      vibrationImpact: 'not-assessed',
      groundborneDba: null,
      groundborneLimitDba: null,
      groundborneImpact: 'not-assessed',
      wildlife: false,
      lmaxDba: null,
      existingSource: null,
      totalDba: null,
      increaseDb: null,
      withoutHornsDba: null,
      withoutHornsImpact: null,
      loudestSource: null,
      stbLevel: null,
      stbIncrease: null,
      fhwaImpact: null,
      screening: null,
      cluster: null,
      vibrationCategory: null,
      vibrationStationFt: null,
      vibrationDistanceFt: null,
      vibrationScreening: null,
      davisVdbRe1nms: null,
      davisLimitVdbRe1nms: null,
      vibrationNote: '',
      constructionImpact: null,
      unmitigatedDba: null,
      unmitigatedImpact: null,
      unmitigatedVibrationVdb: null,
      unmitigatedVibrationImpact: null,
      unmitigatedGroundborneDba: null,
      unmitigatedGroundborneImpact: null,
    },
    working: {
      place: PLACES[site.place],
      heightFt: site.heightFt,
      rowsFrom: site.rowsOverride === null ? null : site.override?.rows === undefined ? ROWS_FIELD : byOverride(site),
      ownBuildings: site.own.map(({ index }) => index),
      paths: [],
      nearest: null,
      zones: [],
    },
  };
  if (site.override) result.working.override = overrideText(site.override);
  return result;
}
