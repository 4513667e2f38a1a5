// Reads the publication's files, which are the same on the service and on a static host.
import { HEAD_FILE, PLACES_A_FILE, placesFile, type Place, type SiteHead } from '../../server/publish/public-data.ts';

export const ROOT = document.getElementById('page') as HTMLElement;
export const MODE = ROOT.dataset.mode as 'static' | 'live' | 'preview';

export const dataUrl = (name: string): string => new URL(`${ROOT.dataset.url}${name}`, location.href).href;
export const editionUrl = ({ edition }: SiteHead, name: string): string => dataUrl(`${edition}-${name}`);

export class MissingError extends Error {}

async function fetchJson<T>(url: string, init?: RequestInit): Promise<T> {
  const response = await fetch(url, init);
  if (!response.ok) throw new (response.status === 404 ? MissingError : Error)(`${url}: ${response.status}`);
  return response.json() as Promise<T>;
}

/** The one file whose name outlasts an update, so no cache may answer for it. */
export const loadHead = (): Promise<SiteHead> => fetchJson(dataUrl(HEAD_FILE), { cache: 'no-cache' });

const loaded = new Map<string, Promise<unknown>>();

/** Fetches a file once. A failure is tried again the next time. */
export function load<T>(head: SiteHead, name: string): Promise<T> {
  const file = loaded.get(name) ?? fetchJson(editionUrl(head, name));
  loaded.set(name, file);
  file.catch(() => loaded.delete(name));
  return file as Promise<T>;
}

export interface NumberedPlace extends Place {
  number: number;
}

export async function loadPlace(head: SiteHead, number: number): Promise<NumberedPlace> {
  const place = (await load<Place[]>(head, placesFile(number))).at(number % PLACES_A_FILE);
  if (!place) throw new MissingError(`There is no place ${number}.`);
  return { ...place, number };
}
