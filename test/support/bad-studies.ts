import { readFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { ROOT } from './needs.ts';
import { smallStudy, trackOf } from './small-study.ts';

const sampleParcels = () => readFileSync(path.join(ROOT, 'data/sample/parcels.zip'));

const parcelsAs = (name, content) => (study, files) => {
  delete files[study.layers.parcels.file];
  files[name] = content();
  study.layers.parcels = { file: name };
};

/** Each fault: how to give it to the small study, and what the message must say of its cause and its remedy. */
export const BAD_STUDIES = {
  'no CRS': [
    parcelsAs('lots.zip', () => zipSync(unzipSync(sampleParcels(), { filter: ({ name }) => !name.endsWith('.prj') }))),
    /lots\.zip.*coordinate system.*"crs"/s,
  ],
  'a truncated file': [
    parcelsAs('lots.zip', () => sampleParcels().subarray(0, 20_000)),
    /lots\.zip.*(cut short|damaged).*again/s,
  ],
  'a file of the wrong kind': [parcelsAs('lots.zip', () => '%PDF-1.7\n1 0 obj\n'), /lots\.zip.*PDF.*Export/s],
  'the track given as the parcels': [
    parcelsAs('lots.geojson', () => smallStudy().files['track.geojson']),
    /lots\.geojson holds no polygons.*which file is which/s,
  ],
  'an unknown column': [
    (study) => (study.layers.parcels.fields.landUse = 'KODE'),
    /no column "KODE".*Did you mean "CODE"/s,
  ],
  'an unknown train': [
    (study) => (trackOf(study).services[0].train = 'expres'),
    /unknown train, "expres".*Did you mean "express"/s,
  ],
  'an unknown key': [(study) => (trackOf(study).speedMPH = 90), /unknown key "speedMPH".*Did you mean "speedMph"/s],
  "a speed above the model's range": [(study) => (trackOf(study).speedMph = 400), /400 mph.*\d+ mph/s],
  'missing existing noise': [
    (study) => delete study.existingNoise,
    /Existing noise \(Ldn\) is missing.*Set "existingNoise.ldnDba"/s,
  ],
};

export function spoiled(fault) {
  const [spoil, message] = BAD_STUDIES[fault];
  const { study, files } = smallStudy();
  spoil(study, files);
  return { study, files, message };
}
