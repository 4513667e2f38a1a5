// An alternative's model, built in stages. Each stage may use those before it.
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import { InputError } from '../input-error.ts';
import { alternativeId } from '../study/ids.ts';
import type { Alternative } from '../study/schema.ts';
import { bandsPart } from './bands/part.ts';
import { constructionPart } from './construction/part.ts';
import { contoursPart } from './contours-part.ts';
import { prepareJudge, type Judge } from './existing/judge.ts';
import { measuresPart } from './mitigation/measures.ts';
import { mitigationParts } from './mitigation/unmitigated.ts';
import { withoutProposedWalls } from './mitigation/unmitigated-setting.ts';
import type { Part } from './part.ts';
import { pathsPart } from './path-notes.ts';
import { clustersPart } from './screening/clusters.ts';
import { screeningPart } from './screening/screening.ts';
import type { Setting, StudySetting } from './setting.ts';
import { PathFinder } from './sound-paths.ts';
import { prepareSources, type SourceModel } from './sources/model.ts';
import { studyAreaFt } from './study-area.ts';
import { prepareTerrain, type TerrainModel } from './terrain/model.ts';
import type { TrackModel } from './track-model.ts';
import { vibrationPart } from './vibration/part.ts';

export interface PathSetting extends Setting {
  terrain: TerrainModel;
}

export interface SourceSetting extends PathSetting {
  paths: PathFinder;
}

/** All that makes sound, and its ways to a receiver. */
export interface SoundModel extends SourceSetting {
  sources: SourceModel;
}

export interface JudgeSetting extends SoundModel {
  /** Of every alternative, this one included. One may stand for today's service. */
  soundModels: readonly SoundModel[];
}

export interface NoiseModel extends JudgeSetting {
  judge: Judge;
  studyAreaFt: number;
}

export interface AlternativeModel extends NoiseModel {
  /** In the order in which they run. */
  parts: Part[];
}

/** An alternative's tracks, and the same with no measures or treatments. */
export interface Laid {
  tracks: TrackModel[];
  bare: { spec: Alternative; tracks: TrackModel[] };
}

const FARTHEST_STUDY_AREA_FT = 52_800;

function settingOf(common: StudySetting, position: number, tracks: TrackModel[]): Setting {
  const { alternatives, trains } = common.study;
  const spec = alternatives[position];
  const models = spec.tracks.flatMap(({ services }) => services.map(({ train }) => trains[train].model));
  const manuals = [...new Set(models.map((model) => TRAIN_MODELS[model].manual))].sort();
  return {
    ...common,
    id: alternativeId(spec, position),
    name: spec.name,
    spec,
    place: `Alternative "${spec.name}"`,
    method: spec.method ?? 'general',
    tracks,
    manuals,
    // The manuals' criteria differ by 0.125 dB at most. Where both apply, FRA's are the stricter.
    criteria: manuals.includes('FRA 2012') ? 'FRA 2012' : 'FTA 2006',
    hasTunnel: tracks.some(({ sections, open }) => sections.length > open.items.length),
    notes: tracks.flatMap(({ notes }) => notes),
  };
}

function soundModel(setting: Setting): SoundModel {
  const withTerrain = { ...setting, terrain: prepareTerrain(setting) };
  const withPaths = { ...withTerrain, paths: new PathFinder(withTerrain) };
  return { ...withPaths, sources: prepareSources(withPaths) };
}

function alternativeModel(setting: JudgeSetting, bare: Laid['bare']): AlternativeModel {
  const withJudge = { ...setting, judge: prepareJudge(setting) };
  // Mitigation must not shrink the study area, or the sites that it helps would drop out of the results.
  const areaFt = Math.max(studyAreaFt(withJudge), studyAreaFt({ ...withJudge, ...bare }));
  const model = { ...withJudge, studyAreaFt: areaFt };
  if (model.studyAreaFt > FARTHEST_STUDY_AREA_FT) {
    const cause =
      setting.method === 'detailed'
        ? ' Over hard ground or from high up, the Detailed Analysis takes off only 3 dB for each doubling of distance; the General Assessment takes 4.5.'
        : '';
    const remedy = `Check the numbers of trains and the existing noise.${cause}`;
    throw new InputError(`${setting.place}: impact would reach over 10 miles, far past the method's range. ${remedy}`);
  }
  const mitigation = mitigationParts(model, {
    bare: { ...setting, ...bare, notes: [], studyNotes: [] },
    unwalled: (heard) => ({ ...model, ...soundModel(withoutProposedWalls(heard)) }),
  });
  const parts = [
    mitigation.noise,
    pathsPart(model),
    model.terrain.part,
    model.sources.part,
    model.judge.part,
    contoursPart(model),
    screeningPart(model),
    clustersPart(model),
    vibrationPart(model),
    bandsPart(model),
    measuresPart(model),
    mitigation.last,
    constructionPart(model),
  ];
  return { ...model, parts };
}

export function modelAlternatives(common: StudySetting, laid: readonly Laid[]): AlternativeModel[] {
  const soundModels = laid.map(({ tracks }, position) => soundModel(settingOf(common, position, tracks)));
  return soundModels.map((model, position) => alternativeModel({ ...model, soundModels }, laid[position].bare));
}
