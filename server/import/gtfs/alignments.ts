import type { Position } from 'geojson';
import { info, warning, type Note } from '../../note.ts';
import { count } from '../../words.ts';
import { WGS84 } from '../crs.ts';
import { featureNotes, quoted } from '../feature-notes.ts';
import type { Contents, RawLayer } from '../format.ts';
import { checkSize } from '../limits.ts';
import { parseCoordinate } from '../table/numbers.ts';
import type { ReadOptions } from '../types.ts';
import { KeptTrack, lengthM } from './branches.ts';
import { readCalendar } from './calendar.ts';
import type { Feed } from './feed.ts';
import { findRoute, readRoutes, type Route } from './routes.ts';

const FIELDS = ['route_id', 'route_name', 'shape_id', 'part', 'trips'];

const within =
  (limit: number) =>
  (text: string): number | undefined => {
    const value = parseCoordinate(text.replace(',', '.'));
    return Math.abs(value) <= limit ? value : undefined;
  };

interface Shape {
  line: Position[];
  lostVertex: boolean;
}

async function readShapes(feed: Feed, routes: Route[]): Promise<Map<string, Shape>> {
  const points = new Map(routes.flatMap(({ trips }) => trips.map(({ shape }): [string, Position[]] => [shape, []])));
  let vertices = 0;
  if (feed.has('shapes')) {
    await feed.each('shapes', ['shape_id', 'shape_pt_lon', 'shape_pt_lat', 'shape_pt_sequence'], (row) => {
      const shape = points.get(row.text('shape_id'));
      if (!shape) return;
      shape.push([
        row.value('shape_pt_lon', within(180), 'a longitude'),
        row.value('shape_pt_lat', within(90), 'a latitude'),
        row.value('shape_pt_sequence', within(Number.MAX_SAFE_INTEGER), 'a number'),
      ]);
      checkSize(`${feed.name}, shapes.txt`, { vertices: ++vertices });
    });
  }
  const shapes = new Map<string, Shape>();
  for (const [id, all] of points) {
    // A vertex at 0, 0 would make its shape the longest, so it cannot wait for the check that every layer gets.
    const line = all.filter(([x, y]) => x !== 0 || y !== 0).sort((a, b) => a[2] - b[2]);
    if (lengthM(line) > 0) shapes.set(id, { line, lostVertex: line.length < all.length });
  }
  return shapes;
}

/** The route's longest shape, then whatever its other shapes add to that. */
function alignmentOf(subject: string, route: Route, shapes: Map<string, Shape>): RawLayer {
  const tripCounts = new Map<string, number>();
  for (const { shape } of route.trips) tripCounts.set(shape, (tripCounts.get(shape) ?? 0) + 1);
  const used = [...tripCounts]
    .flatMap(([id, trips]) => {
      const shape = shapes.get(id);
      return shape ? [{ ...shape, id, trips, length: lengthM(shape.line) }] : [];
    })
    .sort((a, b) => b.length - a.length);
  const track = new KeptTrack();
  const pieces = used.flatMap((shape) => track.add(shape.line).map((part) => ({ ...shape, part })));
  const positions = [...pieces.keys()];

  const unshaped = route.trips.length - used.reduce((sum, { trips }) => sum + trips, 0);
  const lack = `${subject}: shapes.txt has no line for ${unshaped} of its ${count(route.trips.length, 'trip')}`;
  const remedy = 'Straight lines between stops are not track, so take the alignment from another file, or draw it.';
  const notes: Note[] = [
    ...(unshaped > 0
      ? [warning('no-route-shape', `${lack}. ${used.length > 0 ? 'A branch may be missing.' : remedy}`)]
      : []),
    ...featureNotes(
      { subject },
      positions.filter((i) => pieces[i].lostVertex),
      { severity: 'warning', code: 'zero-coordinates' },
      'had a vertex at 0, 0, which was left out.',
    ),
    ...featureNotes(
      { subject },
      positions.slice(1),
      { severity: 'warning', code: 'route-branches' },
      'left the longest run of the route, as a branch does. Not every train runs there: choose by "part" or "shape_id" in "where".',
    ),
  ];
  if (used.length > 0) {
    const message = `${subject}: the alignment is shape ${quoted(used[0].id)}, the longest of ${used.length}. A feed's shapes are drawn for maps, so check it against the track.`;
    notes.push(info('route-shape', message));
  }
  return {
    subject,
    crs: WGS84.definition,
    declaredType: 'LineString',
    whyEmpty: `${lack}. ${remedy}`,
    fields: FIELDS,
    rows: pieces.map(({ id, trips }, i) => [route.id, route.name, id, i === 0 ? 'main' : 'branch', trips]),
    // Routes may share a shape, and each layer is changed in place.
    geometries: pieces.map(({ part }) => ({ type: 'LineString', coordinates: part.map(([x, y]) => [x, y]) })),
    notes,
  };
}

/** A layer for each rail route, named by its id. `layer` may name any route, by its id or its name. */
export async function openFeed(feed: Feed, { layer }: ReadOptions): Promise<Contents> {
  const all = await readRoutes(feed);
  const { firstDate, lastDate } = await readCalendar(feed);
  const rail = all.filter(({ isRail }) => isRail);
  const listed = rail.length > 0 ? rail : all;
  const chosen = layer === undefined ? listed : [findRoute(feed.name, all, layer)];
  const shapes = await readShapes(feed, chosen);
  const notes = [...feed.notes];
  if (!chosen[0].isRail) {
    notes.push(warning('not-rail', `${feed.name}: the feed does not list ${quoted(chosen[0].name)} as a rail route.`));
  } else if (layer === undefined && rail.length < all.length) {
    const message = `${feed.name}: skipped ${count(all.length - rail.length, 'route')} of buses or other modes than rail.`;
    notes.push(info('routes-skipped', message));
  }
  return {
    layers: chosen.map((route) => ({
      name: route.id,
      alias: layer,
      read: () => alignmentOf(`${feed.name}, route ${quoted(route.name)}`, route, shapes),
    })),
    gtfs: { routes: listed.map(({ id, name }) => ({ id, name, layer: id })), firstDate, lastDate },
    notes,
  };
}
