// Names here are a promise to users' scripts and map styles: add columns, and rename none.
import type { MapFeature } from '../assessment/findings.ts';
import type { Contour, Receiver, TrackDrawing } from '../assessment/results.ts';
import type { ColumnSpec } from './table.ts';

type Specs<Row, Geometry extends string = never> = Record<Exclude<keyof Row, Geometry>, ColumnSpec>;

export const RECEIVER_COLUMNS: Specs<Receiver> = {
  id: ['text', 'From its layer, with a suffix if two collide'],
  source: ['text', 'Its layer: parcels, buildings or receivers'],
  counted: ['boolean', 'Whether totals take it'],
  address: ['text', 'From its layer'],
  landUse: ['text', 'Its land use'],
  category: ['integer', 'Land-use category 1, 2 or 3'],
  units: ['integer', 'Dwelling units'],
  lon: [7, 'WGS84 longitude of the point assessed'],
  lat: [7, 'WGS84 latitude of the point assessed'],
  station: ['text', 'Along the track, as 123+45'],
  side: ['text', 'left or right, facing rising stations'],
  distanceFt: [1, 'To the track, feet'],
  speedMph: [1, 'Of the fastest service there'],
  rows: ['integer', 'Rows of shielding buildings'],
  metric: ['text', 'Ldn or Leq'],
  existingDba: [1, 'Existing level', 'existDba'],
  projectDba: [1, 'Project level'],
  moderateDba: [1, 'Project level at which moderate impact begins', 'modDba'],
  severeDba: [1, 'Project level at which severe impact begins'],
  impact: ['text', 'none, moderate, severe or not-assessed'],
  startle: ['boolean', 'Within the startle distance'],
  note: ['text', 'What was assumed or overridden, or why it is not assessed'],
  vibrationVdb: [1, 'Vibration level, re 1 micro-inch/s', 'vibVdb'],
  vibrationLimitVdb: [1, 'Its limit', 'vibLimVdb'],
  vibrationImpact: ['text', 'impact, none or not-assessed', 'vibImpact'],
  groundborneDba: [1, 'Ground-borne noise level', 'gbnDba'],
  groundborneLimitDba: [1, 'Its limit', 'gbnLimDba'],
  groundborneImpact: ['text', 'impact, none or not-assessed', 'gbnImpact'],
  wildlife: ['boolean', 'Livestock or wildlife where one passby exceeds SEL 100 dBA'],
  lmaxDba: [1, 'Maximum level of the loudest passby. It decides nothing'],
  existingSource: ['text', 'Where the existing level came from', 'existSrc'],
  totalDba: [1, 'Everything heard after the project'],
  increaseDb: [1, 'The total less the existing level'],
  withoutHornsDba: [1, 'Project level without horns, where any is heard', 'noHornDba'],
  withoutHornsImpact: ['text', 'The impact that would be left', 'noHornImp'],
  loudestSource: ['text', 'The track, crossing, road or facility that adds the most', 'loudest'],
  stbLevel: ['boolean', "Meets STB's test of level"],
  stbIncrease: ['boolean', "Meets STB's test of increase", 'stbIncr'],
  fhwaImpact: ['boolean', "An impact by FHWA's criteria"],
  screening: ['boolean', 'A sensitive site within a noise screening distance'],
  cluster: ['text', 'Its cluster of like receivers'],
  vibrationCategory: ['text', 'Its vibration category or kind of special building', 'vibCat'],
  vibrationStationFt: [1, 'Of the point of track that decides its vibration', 'vibStaFt'],
  vibrationDistanceFt: [1, 'Along the ground, to that point', 'vibDistFt'],
  vibrationScreening: ['boolean', 'A sensitive site within a vibration screening distance', 'vibScreen'],
  davisVdbRe1nms: [1, "Vibration level by Davis's method, re 1 nm/s", 'davisVdb'],
  davisLimitVdbRe1nms: [1, 'Its limit, re 1 nm/s', 'davisLim'],
  vibrationNote: ['text', 'What was assumed or extrapolated, or why vibration is not assessed', 'vibNote'],
  constructionImpact: ['text', 'The limits that construction exceeds here, or none', 'conImpact'],
  unmitigatedDba: [
    1,
    'Project level without mitigation. These six are blank where the alternative has none',
    'unmitDba',
  ],
  unmitigatedImpact: ['text', 'The impact without mitigation', 'unmitImp'],
  unmitigatedVibrationVdb: [1, 'Vibration level without mitigation', 'unmitVib'],
  unmitigatedVibrationImpact: ['text', 'Its verdict', 'unmitVImp'],
  unmitigatedGroundborneDba: [1, 'Ground-borne noise level without mitigation', 'unmitGbn'],
  unmitigatedGroundborneImpact: ['text', 'Its verdict', 'unmitGImp'],
};

export const CONTOUR_COLUMNS: Specs<Contour, 'geometry'> = {
  kind: ['text', 'moderate, severe, startle, vibration and so on. Each means "at least"'],
  category: ['integer', 'The land-use category that it applies to'],
  shielded: ['boolean', 'Whether it allows for rows of buildings, walls and terrain'],
  metric: ['text', 'Ldn, Leq, SEL, Lmax, Lv or PPV'],
  levelDba: [1, 'The sound level at its edge, unless that varies'],
  levelVdb: [1, 'The vibration level at its edge, re 1 micro-inch/s'],
  label: ['text', 'What it is drawn for, with its limit'],
};

export const FEATURE_COLUMNS: Specs<MapFeature, 'geometry'> = {
  kind: ['text', 'crossing, facility, measurement, treatment and so on'],
  label: ['text', 'Its name on the map'],
  detail: ['text', 'What the run took it to be'],
};

export const TRACK_COLUMNS: Specs<TrackDrawing['sections'][number], 'line'> = {
  track: ['text', "The track's name"],
  fromFt: [1, 'First station, feet'],
  toFt: [1, 'Last station, feet'],
  speedMph: [1, 'Track speed'],
  profile: ['text', 'at-grade, embankment, shallow-cut, deep-cut, aerial or tunnel'],
  railHeightFt: [1, 'Above the ground; negative in a cut', 'railHtFt'],
  trackType: ['text', 'ballast, slab or embedded'],
  jointed: ['boolean', 'Jointed rail'],
  throttle: ['integer', 'Throttle notch, where given'],
  edgeOffsetFt: [1, "From the centerline to the top of a cut, a shoulder or a deck's edge, where given", 'edgeFt'],
};

export const STATION_COLUMNS: Specs<TrackDrawing['stations'][number] & { station: string }, 'at'> = {
  track: TRACK_COLUMNS.track,
  station: ['text', 'As 123+45'],
  stationFt: [1, 'The same in feet'],
  bearingDeg: [1, 'Of the track, clockwise from north'],
};

export const WALL_COLUMNS: Specs<TrackDrawing['walls'][number], 'line'> = {
  id: ['text', "The wall's id"],
  heightFt: [1, 'Above the ground, or above the deck on a viaduct'],
  status: ['text', 'proposed or existing'],
  absorptive: ['boolean', 'Whether its face absorbs sound'],
};
