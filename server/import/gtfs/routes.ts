import { InputError } from '../../input-error.ts';
import { didYouMean, looseName, someOf } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import { checkSize } from '../limits.ts';
import type { Feed } from './feed.ts';

export interface Trip {
  id: string;
  service: string;
  shape: string;
}

export interface Route {
  id: string;
  name: string;
  /** Its short and its long name, either of which may stand for it. */
  names: string[];
  isRail: boolean;
  trips: Trip[];
}

/** Tram, metro, rail, cable tram, funicular and monorail, then the same among the extended route types. */
const RAIL_TYPE = /^(0|1|2|5|7|12|[134569]\d\d|14\d\d)$/;

/** The routes that have trips. */
export async function readRoutes(feed: Feed): Promise<Route[]> {
  const routes = new Map<string, Route>();
  await feed.each('routes', ['route_id', 'route_short_name?', 'route_long_name?', 'route_type?'], (row) => {
    const id = row.text('route_id');
    const names = [...new Set([row.text('route_short_name'), row.text('route_long_name')])].filter(Boolean);
    routes.set(id, {
      id,
      name: names.join(' ') || id,
      names,
      isRail: RAIL_TYPE.test(row.text('route_type')),
      trips: [],
    });
  });
  const seen = new Set<string>();
  await feed.each('trips', ['route_id', 'trip_id', 'service_id', 'shape_id?'], (row) => {
    const route = row.value('route_id', (id) => routes.get(id), 'a route in routes.txt');
    const id = row.value('trip_id', (id) => (id === '' || seen.has(id) ? undefined : id), 'an id of its own');
    checkSize(`${feed.name}, trips.txt`, { features: seen.add(id).size });
    route.trips.push({ id, service: row.text('service_id'), shape: row.text('shape_id') });
  });
  if (seen.size === 0) throw feed.fault('the GTFS feed has no trips');
  return [...routes.values()].filter(({ trips }) => trips.length > 0);
}

/** By its id, else by a name. */
export function findRoute(fileName: string, routes: Route[], wanted: string): Route {
  const byId = routes.find(({ id }) => id === wanted);
  if (byId) return byId;
  const namesOf = ({ id, name, names }: Route): string[] => [id, name, ...names];
  const named = routes.filter((route) => namesOf(route).map(looseName).includes(looseName(wanted)));
  if (named.length === 1) return named[0];
  const choices = named.length > 1 ? named : routes.toSorted((a, b) => Number(b.isRail) - Number(a.isRail));
  const list = someOf(
    choices.map(({ id, name }) => `${quoted(id)} (${name})`),
    20,
  );
  throw new InputError(
    named.length > 1
      ? `${fileName}: several routes are called ${quoted(wanted)}. Give the id of one: ${list}.`
      : `${fileName}: there is no route ${quoted(wanted)} with trips. Give one of: ${list}.${didYouMean(wanted, routes.flatMap(namesOf))}`,
  );
}
