// Times `wayside assess` against ogr2ogr reading and reprojecting the same files. Arguments: scenes.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { openStudyFile } from '../../server/study/study-file.ts';
import { medianOf, report, scenes, scratch, timeAssess, timed } from './measure.ts';

// Without a general type it stops at the first parcel in several parts.
const FLAGS = ['-f', 'PGDump', '-t_srs', 'EPSG:4326', '-nlt', 'GEOMETRY', '--config', 'PG_USE_COPY', 'YES'];
const dump = (file) =>
  execFileSync('ogr2ogr', [...FLAGS, path.join(scratch, 'dump.sql'), /\.zip$/.test(file) ? `/vsizip/${file}` : file], {
    stdio: 'ignore',
  });

let hundredKmS;
for (const { name, title, study } of scenes('100', '1000', 'san-jose-ca', 'cambridge-ma')) {
  const { files } = await openStudyFile(study);
  const runs = name === '1000' ? 1 : undefined;
  const ogrS = await medianOf(async () => (await timed(() => files.forEach((file) => dump(file.path))))[0], runs);
  const { seconds, processorS, megabytes, summary } = await medianOf(() => timeAssess(study), runs);
  console.log(`\nwayside assess, ${title}`);
  report('ogr2ogr', ogrS, 's');
  report('Elapsed', seconds, 's');
  report('Elapsed, over ogr2ogr', seconds / ogrS, 'times', name === '100' ? 4 : undefined);
  report('Processor', processorS, 's');
  report('Peak memory', megabytes, 'MB', { 100: 1500, 1000: 6000 }[name]);
  if (name === '100') hundredKmS = seconds;
  if (name === '1000' && hundredKmS) report('Elapsed, over 100 km', seconds / hundredKmS, 'times', 12);
  for (const { name: alternative, totals } of summary.alternatives) {
    const sites = Object.entries(totals.byImpact).map(([impact, { sites, units }]) => `${impact} ${sites} (${units})`);
    console.log(`  ${alternative}, sites (dwelling units): ${sites.join(', ')}`);
  }
}
