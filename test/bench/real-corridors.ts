// San José by the Detailed Analysis, and how steady its count of rows is. Arguments: `detailed` or `rows`, for one part.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { prepare } from '../../server/assessment/prepare.ts';
import { assessSite } from '../../server/assessment/receiver.ts';
import { outlineOfRings } from '../../server/corridor/outline.ts';
import { openStudyFile, readLayers } from '../../server/study/study-file.ts';
import { checkContours } from './contour-match.ts';
import { medianOf, realStudy as studyOf, report, scratch, timeAssess } from './measure.ts';

const MOVE_FT = 3;

async function prepareStudy(study) {
  const file = await openStudyFile(study);
  return prepare(file.study, await readLayers(file));
}

/** Every alternative of a corridor by the Detailed Analysis, with shielded contours. */
async function timeDetailed(corridor, folder) {
  const document = JSON.parse(readFileSync(studyOf(corridor), 'utf8'), (key, value) =>
    key === 'file' ? path.resolve(path.dirname(studyOf(corridor)), value) : value,
  );
  for (const alternative of document.alternatives)
    Object.assign(alternative, { method: 'detailed', ground: 'soft', shieldedContours: true });
  const [study, out] = ['study.json', 'out'].map((name) => path.join(folder, name));
  writeFileSync(study, JSON.stringify(document));
  const { seconds, megabytes } = await medianOf(() => timeAssess(study, out));
  console.log(`\n${corridor}, Detailed Analysis with shielded contours`);
  report('Elapsed', seconds, 's', 40);
  report('Peak memory', megabytes, 'MB');
  console.log(`\n${corridor}, verdicts that the shielded contours match:`);
  const prepared = await prepareStudy(study);
  if (!checkContours(out, prepared, prepared.land.placement())) process.exitCode = 1;
}

/** Moves each assessed site a little, in directions spread evenly round the compass, and counts its rows again. */
async function measureRows(corridor) {
  const prepared = await prepareStudy(studyOf(corridor));
  const placement = prepared.land.placement();
  console.log(`\n${corridor}, each site moved ${MOVE_FT} ft:`);
  for (const alternative of prepared.alternatives) {
    const pairs = placement.sites.flatMap((site, i) => {
      const before = assessSite(alternative, site).receiver;
      if (before.rows === null) return [];
      const turnRad = i * Math.PI * (3 - Math.sqrt(5));
      const moved = ({ x, y }) => ({ x: x + MOVE_FT * Math.cos(turnRad), y: y + MOVE_FT * Math.sin(turnRad) });
      const outline = outlineOfRings(site.outline.rings.map((ring) => ring.map(moved)));
      const after = assessSite(alternative, { ...site, outline }).receiver;
      return after.rows === null ? [] : [[before, after]];
    });
    const share = (test) => `${((100 * pairs.filter(test).length) / pairs.length).toFixed(1)}%`;
    const total = (key) => pairs.reduce((sum, [before]) => sum + before[key], 0);
    console.log(
      `  ${alternative.name}: of ${pairs.length} sites, the rows change for ${share(([a, b]) => a.rows !== b.rows)}, ` +
        `the level by over 1 dB for ${share(([a, b]) => Math.abs(a.projectDba - b.projectDba) > 1)} ` +
        `and the verdict for ${share(([a, b]) => a.impact !== b.impact)}; ` +
        `one row for each ${Math.round(total('distanceFt') / total('rows'))} ft`,
    );
  }
}

if (!existsSync(studyOf('san-jose-ca'))) {
  console.error('This benchmark needs the real corridors in ../shared/real, which are not part of the project.');
  process.exit(2);
}
const wants = (part) => process.argv.length === 2 || process.argv.includes(part);
if (wants('detailed')) await timeDetailed('san-jose-ca', scratch);
if (wants('rows')) await measureRows('san-jose-ca');
