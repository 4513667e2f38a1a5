// Times the existing level at a point on the real corridors in ../shared/real, and checks its map against the receivers.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { assess } from '../../server/assessment/assess.ts';
import { prepare } from '../../server/assessment/prepare.ts';
import { contains, outlineOf } from '../../server/corridor/outline.ts';
import { parseStudy } from '../../server/study/parse.ts';
import { openStudyFile, readLayers } from '../../server/study/study-file.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const POINTS = 300_000;
const ADDED = {
  'cambridge-ma': {
    layers: {
      roads: { file: 'roads.geojson', fields: { name: 'Street', roadClass: 'Street' } },
      railroads: { file: 'rail_all_tracks.geojson', where: { TYPE: ['RAIL-ACTIVE', 'RAIL-ACTIVE-ELEV'] } },
      population: { file: 'census_blocks_2020.geojson', fields: { peoplePerSqMi: 'POP_SQMI' } },
    },
    roadClasses: { 'Memorial Dr': 'major', 'Massachusetts Ave': 'major', 'Cambridge St': 'major', '*': 'minor' },
  },
  'san-jose-ca': {
    layers: {
      railroads: { file: 'alignment_caltrain.zip' },
      population: { file: 'census_tracts_2018.geojson', fields: { population: 'POP', landAreaSqM: 'ALAND' } },
    },
  },
};

function timed(work) {
  const before = process.cpuUsage();
  const value = work();
  return [value, process.cpuUsage(before).user / 1e6];
}

for (const [corridor, { layers, roadClasses }] of Object.entries(ADDED)) {
  const folder = path.join(ROOT, '..', 'shared', 'real', corridor);
  const { study: given, files } = await openStudyFile(path.join(folder, 'study.json'));
  files.push(...Object.values(layers).map(({ file }) => ({ name: file, path: path.join(folder, file) })));
  const study = parseStudy(
    {
      ...given,
      layers: { ...given.layers, ...layers },
      existingNoise: { ...given.existingNoise, roadClasses },
      alternatives: given.alternatives.slice(0, 1),
    },
    'study.json',
  );
  const prepared = prepare(study, await readLayers({ study, files }));
  const [{ judge, tracks, plane, studyAreaFt }] = prepared.alternatives;
  const vertices = tracks.flatMap(({ sections }) => sections.flatMap(({ line }) => line));
  const [, lookupS] = timed(() => {
    for (let i = 0; i < POINTS; i++) {
      const { x, y } = vertices[i % vertices.length];
      judge.onsetsAt({ x: x + studyAreaFt * Math.sin(i), y: y + studyAreaFt * Math.sin(1.7 * i) }, 2);
    }
  });

  let mapS = 0;
  const { finish } = judge.part;
  judge.part.finish = (...given) => {
    const [found, seconds] = timed(() => finish(...given));
    mapS = seconds;
    return found;
  };
  const [{ receivers, contours, tables }] = assess(prepared).alternatives;
  const steps = contours
    .filter(({ kind }) => kind === 'existing')
    .map(({ levelDba, geometry }) => ({ levelDba, outline: outlineOf(geometry, plane) }));
  const homes = receivers.map(({ receiver }) => receiver).filter(({ metric }) => metric === 'Ldn');
  const agreeing = homes.filter(({ lon, lat, existingDba }) => {
    const drawn = steps.findLast(({ outline }) => contains(outline, plane.toXy([lon, lat])));
    return drawn?.levelDba === 5 * Math.floor(existingDba / 5);
  });
  console.log(
    `\n${corridor}: ${((lookupS / POINTS) * 1e6).toFixed(1)} µs a point; ${mapS.toFixed(1)} s for the map, ` +
      `which has ${((100 * agreeing.length) / homes.length).toFixed(1)}% of ${homes.length} homes in their own 5 dB step`,
  );
  console.table(tables.find(({ id }) => id === 'existing-noise').rows);
}
