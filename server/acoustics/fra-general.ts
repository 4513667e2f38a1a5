import { trainLengthFt, type Consist, type Profile, type Sounds, type TrackForm } from './passby.ts';
import { adjust, shown, start, totalOf, type Term } from './term.ts';

export type FraVehicle = 'electric' | 'fossil' | 'maglev';
type Regime = 'I' | 'II' | 'III';

interface RegimeRow {
  regime: Regime;
  fromMph: number;
  selRefDba: number;
  k: number;
  speedRefMph: number;
  lengthRefFt: number;
}

// FRA 2012, Table 4-3.
const REGIMES: Record<FraVehicle, readonly RegimeRow[]> = {
  electric: [
    { regime: 'I', fromMph: 0, selRefDba: 86, k: 3, speedRefMph: 20, lengthRefFt: 70 },
    { regime: 'II', fromMph: 60, selRefDba: 93, k: 17, speedRefMph: 90, lengthRefFt: 664 },
    { regime: 'III', fromMph: 170, selRefDba: 99, k: 47, speedRefMph: 180, lengthRefFt: 70 },
  ],
  fossil: [
    { regime: 'I', fromMph: 0, selRefDba: 87, k: 5, speedRefMph: 20, lengthRefFt: 70 },
    { regime: 'II', fromMph: 60, selRefDba: 94, k: 16, speedRefMph: 90, lengthRefFt: 664 },
  ],
  maglev: [
    { regime: 'I', fromMph: 0, selRefDba: 72, k: 2, speedRefMph: 20, lengthRefFt: 82 },
    { regime: 'II', fromMph: 60, selRefDba: 73, k: 17, speedRefMph: 60, lengthRefFt: 82 },
    { regime: 'III', fromMph: 120, selRefDba: 78, k: 50, speedRefMph: 120, lengthRefFt: 82 },
  ],
};

// The notes to Table 4-3.
export const FRA_TOP_SPEED_MPH: Record<FraVehicle, number> = { electric: 220, fossil: 150, maglev: 250 };
const FOSSIL_MEASURED_TO_MPH = 125;

const MAIN_SOURCE = { I: 'propulsion', II: 'wheel-rail', III: 'aerodynamic' } as const;
/** Table 5-2. The credits for a wall allow for the higher sources that it leaves in view. */
const WHEEL_HEIGHT_FT = 1;

// FRA 2012, Table 4-4.
const CS_DB: Record<Exclude<Profile, 'tunnel'>, Record<Regime, number>> = {
  'at-grade': { I: 0, II: 0, III: 0 },
  'shallow-cut': { I: 0, II: -10, III: -3 },
  'deep-cut': { I: -10, II: -15, III: -10 },
  aerial: { I: 4, II: 4, III: 2 },
  embankment: { I: 0, II: -5, III: 0 },
};
const WALL_CREDIT_DB: Record<Regime, number> = { I: 0, II: 10, III: 5 };

/** A transition speed belongs to the upper regime. */
const regimeAt = (vehicle: FraVehicle, speedMph: number): RegimeRow =>
  REGIMES[vehicle].findLast(({ fromMph }) => speedMph >= fromMph) ?? REGIMES[vehicle][0];

/** What Table 4-4 takes off for a 10 ft wall. */
export const fraWallCreditDb = (vehicle: FraVehicle, speedMph: number): number =>
  WALL_CREDIT_DB[regimeAt(vehicle, speedMph).regime];

function soundingLength(vehicle: FraVehicle, regime: Regime, consist: Consist): { lengthFt: number; of: string } {
  // Table 4-5 would give maglev its leading car in regime III, but only the whole train reproduces Appendix G.
  if (vehicle === 'maglev' || regime === 'II') return { lengthFt: trainLengthFt(consist), of: 'the whole train' };
  if (regime === 'III') return { lengthFt: consist.powerUnitLengthFt, of: 'the leading power unit' };
  return { lengthFt: Math.min(2, consist.powerUnits) * consist.powerUnitLengthFt, of: 'the power units, two at most' };
}

function selTerms(vehicle: FraVehicle, row: RegimeRow, consist: Consist, speedMph: number): Term[] {
  const { lengthFt, of } = soundingLength(vehicle, row.regime, consist);
  return [
    start(
      'Reference SEL',
      row.selRefDba,
      `${vehicle}, regime ${row.regime} (${MAIN_SOURCE[row.regime]} noise)`,
      'FRA 2012, Table 4-3',
    ),
    adjust(
      'Speed',
      row.k * Math.log10(speedMph / row.speedRefMph),
      `${row.k} log(${shown(speedMph)} / ${row.speedRefMph})`,
      'FRA 2012, Table 4-5',
    ),
    adjust(
      'Length',
      10 * Math.log10(lengthFt / row.lengthRefFt),
      `10 log(${shown(lengthFt)} / ${row.lengthRefFt}), ${of}`,
      'FRA 2012, Table 4-5',
    ),
  ];
}

/** The row of Table 4-4 that applies. A height between its rows takes the smaller reduction. */
function creditedProfile({ profile, railHeightFt }: TrackForm): keyof typeof CS_DB {
  if (profile === 'tunnel') throw new Error('A tunnel has no airborne noise.');
  if (profile === 'embankment') return railHeightFt >= 5 ? profile : 'at-grade';
  if (profile === 'deep-cut' && railHeightFt <= -25) return profile;
  if (profile === 'deep-cut' || profile === 'shallow-cut') return railHeightFt <= -8 ? 'shallow-cut' : 'at-grade';
  return profile;
}

/** The General Assessment's SEL at 50 ft, with the track's corrections. */
export function fraGeneralSounds(vehicle: FraVehicle, consist: Consist, speedMph: number, form: TrackForm): Sounds {
  const rows = REGIMES[vehicle];
  const row = regimeAt(vehicle, speedMph);
  const terms = selTerms(vehicle, row, consist, speedMph);
  const cautions: string[] = [];
  const remarks: string[] = [];

  const dipDb = row.regime === 'III' ? totalOf(selTerms(vehicle, rows[1], consist, row.fromMph)) - totalOf(terms) : 0;
  if (vehicle === 'electric' && dipDb > 0) {
    cautions.push(
      `At ${shown(speedMph)} mph the model makes this train ${dipDb.toFixed(1)} dB quieter than just under ` +
        `${row.fromMph} mph, because regime III counts only the leading power unit (FRA 2012, Table 4-5).`,
    );
  }
  if (vehicle === 'fossil' && speedMph > FOSSIL_MEASURED_TO_MPH) {
    cautions.push(`Above ${FOSSIL_MEASURED_TO_MPH} mph the fossil-fuel model is extrapolated (FRA 2012, Table 4-3).`);
  }
  if (form.jointed) cautions.push('The FRA model presumes welded rail, and adds nothing for joints.');

  const credited = creditedProfile(form);
  const csDb = CS_DB[credited][row.regime];
  const regraded =
    credited === form.profile ? '' : `; ${Math.abs(form.railHeightFt)} ft is too little for ${form.profile}`;
  if (regraded) cautions.push(`The track is corrected as ${credited}${regraded} in FRA 2012, Table 4-4.`);
  terms.push(adjust('Track profile (Cs)', csDb, `${credited}, regime ${row.regime}${regraded}`, 'FRA 2012, Table 4-4'));

  // On a viaduct Cs stands for the slab too, as in Example 4-1.
  if (form.trackType !== 'ballast' && form.profile !== 'aerial' && vehicle !== 'maglev') {
    terms.push(adjust('Slab track', 3, 'No ballast to absorb sound', 'FRA 2012, note to Table 5-6'));
  }

  if (form.trackType !== 'ballast' && form.profile !== 'aerial' && vehicle === 'maglev')
    remarks.push('A maglev runs on its own guideway, so the track type changes nothing.');

  const law = MAIN_SOURCE[row.regime];
  const peak = { ...soundingLength(vehicle, row.regime, consist), share: 1 };
  const sounds = [{ name: `${law} noise (regime ${row.regime})`, law, heightFt: WHEEL_HEIGHT_FT, peak, terms }];
  return { sounds, source: 'FRA 2012, Table 4-5', edgeCreditDb: Math.min(0, csDb), cautions, remarks };
}

/** The longest distance of Table 4-1 (a new corridor in quiet surroundings). */
export function fraScreeningFt(vehicle: FraVehicle, speedMph: number): number {
  const aerodynamic = regimeAt(vehicle, speedMph).regime === 'III';
  if (vehicle === 'maglev') return aerodynamic ? 800 : 150;
  return aerodynamic ? 1300 : 600;
}
