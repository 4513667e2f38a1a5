import { CURVES, FLAT_FROM_HZ } from '../../acoustics/bands/curves.ts';
import { TREATMENTS } from '../../acoustics/vibration/treatments.ts';
import { info, warning, type Note } from '../../note.ts';
import { count, someOf } from '../../words.ts';
import { flagged, type Assessed } from '../assessed.ts';
import type { ResultTable } from '../findings.ts';
import type { VibrationModel } from '../vibration/model.ts';
import { holdsAt, type BandModel } from './model.ts';

/** A mobility holds its structure, so one that is measured at grade says nothing of a tunnel or a viaduct. */
function spanningStructures({ grounds }: BandModel, { stretches, railways }: VibrationModel): string[] {
  const structures = new Map(grounds.filter(({ spec }) => !spec.sites).map((ground) => [ground, new Set<string>()]));
  for (const { track, fromFt, toFt, trackwork } of stretches.items) {
    const { profile } = trackwork;
    const used = [...structures].find(([{ spec }]) => holdsAt(spec, railways[track].name, (fromFt + toFt) / 2));
    used?.[1].add(profile === 'tunnel' || profile === 'aerial' ? profile : 'surface');
  }
  return [...structures].flatMap(([{ subject }, { size }]) => (size > 1 ? subject : []));
}

/** Spectra that the study gives to no effect, or needs and does not give. */
export function inputNotes(model: BandModel, tracks: VibrationModel): Note[] {
  const { forces, treatments } = model;
  const measured = new Set(forces.map(({ spec }) => spec.train));
  const running = new Set(tracks.stretches.items.flatMap(({ runs }) => runs.map(({ train }) => train)));
  const built = new Set(tracks.stretches.items.flatMap(({ trackwork }) => trackwork.treatment ?? []));
  const about = (note: typeof info, code: string, names: string[], message: (list: string) => string): Note[] =>
    names.length > 0 ? [note(code, message(someOf(names.map((name) => `"${name}"`))))] : [];
  return [
    ...about(
      warning,
      'bands-structures',
      spanningStructures(model, tracks),
      (list) =>
        `The transfer mobility of ${list} is used for more than one of surface track, tunnel and viaduct, with no adjustment. Keep each to the stations that it was measured for.`,
    ),
    ...about(
      warning,
      'bands-no-force',
      [...running].filter((train) => !measured.has(train)),
      (list) => `The Detailed Analysis has no force density for ${list}, which the General Assessment judges instead.`,
    ),
    ...about(
      info,
      'bands-idle-force',
      [...measured].filter((train) => !running.has(train)),
      (list) => `The force density of ${list} has no effect, as no such train runs in this alternative.`,
    ),
    ...about(
      warning,
      'bands-no-treatment',
      [...built].filter((name) => !treatments[name]).map((name) => TREATMENTS[name].title),
      (list) =>
        `The Detailed Analysis gives ${list} no credit. Give each a spectrum: it may raise some bands as it lowers others.`,
    ),
    ...about(
      info,
      'bands-idle-treatment',
      Object.keys(treatments).filter((name) => !built.has(name as never)),
      (list) => `The spectrum of ${list} has no effect, as no track has that treatment.`,
    ),
  ];
}

export function resultNotes(results: readonly Assessed[], { grounds, buildings }: BandModel): Note[] {
  const sitesText = (ids: string[]): string => `${count(ids.length, 'site')} (${someOf(ids, 3)})`;
  const about = (note: typeof info, code: string, ids: string[], message: (sites: string) => string): Note[] =>
    ids.length > 0 ? [note(code, message(sitesText(ids)))] : [];
  const when = (note: typeof info, flag: string, message: (sites: string) => string): Note[] =>
    about(note, flag, flagged(results, flag), message);
  const idsOf = (test: (result: Assessed) => unknown): string[] => results.filter(test).map(({ site }) => site.id);
  const analysed = idsOf(({ working }) => working.bands);
  const named = new Set(grounds.flatMap(({ spec }) => spec.sites ?? []));
  const unused =
    'The Detailed Analysis reaches no site. Check its stations, and that the measured distances span those of the sites.';
  return [
    ...(analysed.length > 0 ? [] : [warning('bands-unused', unused)]),
    ...about(
      info,
      'bands-used',
      analysed,
      (sites) =>
        `The Detailed Analysis covers ${sites}, where the vibration level is that of one band and today's trains excuse nothing. Contours and suggested treatments remain those of the General Assessment.`,
    ),
    ...about(
      warning,
      'bands-missed',
      idsOf(({ site, working }) => !working.bands && (named.has(site.id) || site.values.vibrationCurve)),
      (sites) => `The Detailed Analysis does not reach ${sites}, for which the study gives a curve or a measurement.`,
    ),
    ...about(
      info,
      'bands-no-building',
      idsOf(
        ({ site, working }) =>
          !buildings[site.values.buildingType ?? 'wood-frame'] &&
          working.bands?.reading.terms.some(({ label }) => label === 'Foundation'),
      ),
      (sites) =>
        `The study gives no spectrum for the foundation of ${sites}, so one figure stands for every band. It may be several dB out.`,
    ),
    ...when(
      warning,
      'bands-partial',
      (sites) => `The spectra miss a train or a band that matters at ${sites}, so a General result stands there.`,
    ),
    ...when(
      warning,
      'bands-extrapolated',
      (sites) => `The transfer mobility is extrapolated beyond its measured distances at ${sites}.`,
    ),
    ...when(
      warning,
      'bands-open-top',
      (sites) =>
        `Ground-borne noise is still loud in the highest band at ${sites}, and may be too low. Give higher bands.`,
    ),
    ...when(
      info,
      'bands-low-only',
      (sites) =>
        `Only bands under ${FLAT_FROM_HZ} Hz make an impact at ${sites}. The manuals relax the curves there, except for equipment on pneumatic isolators.`,
    ),
  ];
}

export function spectraTable(results: readonly Assessed[], { bandsHz }: BandModel): ResultTable {
  const bandColumns = bandsHz.map((bandHz) => ({
    name: `at${String(bandHz).replace('.', '_')}HzVdb`,
    title: `${bandHz} Hz`,
    type: 1,
  }));
  const rows = results.flatMap(
    ({ receiver: { id, address, vibrationImpact, groundborneImpact }, working: { bands } }) => {
      if (!bands) return [];
      const { reading, noiseReading = reading, curve, strictestMet } = bands;
      const { train, track, distanceFt, verdict, overallVdb, levelsVdb } = reading;
      return {
        ...{ id, address, train, track, distanceFt, overallVdb, vibrationImpact, groundborneImpact },
        curve: CURVES[curve].title,
        strictestMet: strictestMet && CURVES[strictestMet].title,
        bandHz: verdict.bandHz,
        excessDb: verdict.levelVdb - verdict.limitVdb,
        groundborneDba: noiseReading.noise?.levelDba ?? null,
        ...Object.fromEntries(bandColumns.map(({ name }, b) => [name, levelsVdb[b]])),
      };
    },
  );
  return {
    id: 'vibration-spectra',
    title: 'Vibration in bands',
    about: 'The floor vibration of each site in the Detailed Analysis, from the train that is worst against its curve.',
    columns: [
      { name: 'id', title: 'Id', type: 'text' },
      { name: 'address', title: 'Address', type: 'text' },
      { name: 'curve', title: 'Curve', type: 'text' },
      { name: 'excessDb', title: 'Over by', type: 1 },
      { name: 'bandHz', title: 'Worst band', type: 2 },
      { name: 'vibrationImpact', title: 'Vibration', type: 'text' },
      { name: 'strictestMet', title: 'Strictest curve met', type: 'text' },
      { name: 'groundborneDba', title: 'Noise', type: 1 },
      { name: 'groundborneImpact', title: 'Ground-borne noise', type: 'text' },
      { name: 'train', title: 'Train', type: 'text' },
      { name: 'track', title: 'Track', type: 'text' },
      { name: 'distanceFt', title: 'Distance', type: 1 },
      { name: 'overallVdb', title: 'All bands', type: 1 },
      ...bandColumns,
    ],
    rows: rows.sort((a, b) => b.excessDb - a.excessDb),
  };
}
