// Distances and rows of buildings, against tuned SQL on PostGIS with the same shapes. Arguments: scenes.
// Each side has the shapes projected already, and is timed on indexing them and answering for every site.
import pg from 'pg';
import { neighbourlyOrder } from '../../server/assessment/placement.ts';
import { prepare } from '../../server/assessment/prepare.ts';
import { Footprints } from '../../server/corridor/footprints.ts';
import { LineIndex } from '../../server/corridor/line-index.ts';
import { RowCounter } from '../../server/corridor/rows.ts';
import { openStudyFile, readLayers } from '../../server/study/study-file.ts';
import { freshServerDatabase } from '../support/postgres.ts';
import { startOwnPostgres } from '../support/own-postgres.ts';
import { medianOf, report, scenes, timed } from './measure.ts';

const SQL = `
  create table pieces as select st_subdivide(geom, 16) as geom from track;
  create index on pieces using gist (geom);
  create index on buildings using gist (geom);
  analyze pieces, buildings, sites;
  create table rays as select id, st_shortestline(sites.geom, nearest.geom) as ray from sites,
    lateral (select geom from pieces order by geom <-> sites.geom limit 1) as nearest;
  select (select avg(st_length(ray)) from rays) as "meanFt",
    (select count(*) from rays join buildings on st_intersects(ray, geom)) as crossings`;

const list = (points) => `(${points.map(({ x, y }) => `${x} ${y}`).join()})`;
const wktOf = ({ rings }) =>
  rings[0].length === 1 ? `POINT${list(rings[0])}` : `MULTIPOLYGON(${rings.map((ring) => `(${list(ring)})`).join()})`;

async function timeSql(server, lines, sites, buildings) {
  const { location, drop } = await freshServerDatabase(server.url);
  const client = new pg.Client(location.url);
  await client.connect();
  await client.query('create extension postgis');
  const shapes = {
    track: lines.map((line) => `LINESTRING${list(line)}`),
    sites: sites.map(({ outline }) => wktOf(outline)),
    buildings: buildings.map(({ outline }) => wktOf(outline)),
  };
  for (const [table, texts] of Object.entries(shapes)) {
    await client.query(`create table ${table} (id serial, geom geometry)`);
    await client.query(`insert into ${table} (geom) select unnest($1::text[])::geometry`, [texts]);
  }
  const [seconds, results] = await timed(() => client.query(SQL));
  await client.end().then(drop);
  return { seconds, meanFt: results.at(-1).rows[0].meanFt };
}

async function timeOurs(lines, sites, buildings, hasRows) {
  const [seconds, sumFt] = await timed(() => {
    const track = new LineIndex(lines);
    const counter = hasRows && new RowCounter(new Footprints(buildings), track);
    let totalFt = 0;
    for (const position of neighbourlyOrder(sites)) {
      const { outline, own, heightFt: receiverHeightFt } = sites[position];
      const { from, to, spanFt } = track.fromOutline(outline);
      totalFt += spanFt;
      if (counter) counter.rowsBetween({ from, to, own, receiverHeightFt, railHeightFt: 0, isUnlisted: true });
    }
    return totalFt;
  });
  return { seconds, meanFt: sumFt / sites.length };
}

const server = await startOwnPostgres('shared_buffers=1GB', 'work_mem=256MB', 'jit=off', 'fsync=off');
try {
  for (const { name, title, study } of scenes('100', 'san-jose-ca')) {
    const file = await openStudyFile(study);
    const { land, alternatives } = prepare(file.study, await readLayers(file));
    const sites = land.settle().sites.filter(({ outline }) => outline);
    const scene = [alternatives[0].tracks[0].alignment.stretches, sites, land.buildings().footprints.items];
    const sql = await medianOf(() => timeSql(server, ...scene));
    const ours = await medianOf(() => timeOurs(...scene, true));
    console.log(`\nDistances and rows, ${title}`);
    report('PostGIS: nearest piece, and buildings on one ray', sql.seconds, 's');
    report('Wayside: nearest point, and rows in a 90° view', ours.seconds, 's');
    report('Wayside: nearest point alone', (await medianOf(() => timeOurs(...scene, false))).seconds, 's');
    report('Wayside, over PostGIS', ours.seconds / sql.seconds, 'times', name === '100' ? 0.1 : undefined);
    report('Difference in mean distance', Math.abs(ours.meanFt - sql.meanFt), 'ft', 0.05);
  }
} finally {
  await server.drop();
}
