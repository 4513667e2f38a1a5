// A run and an analyst's choices to the files that the public page reads. The live page and the static site both
// serve exactly these.
import { createHash } from 'node:crypto';
import { count } from '../words.ts';
import { publicAlternative } from './alternatives.ts';
import { checkedLogo } from './logo.ts';
import { boxAround, mapArchive } from './map-archive.ts';
import { mapLayers } from './map-layers.ts';
import { checkMessages, languagesOf, languageWarnings } from './messages.ts';
import { numberPlaces, type Numbered } from './places.ts';
import { DEFAULT_FIELDS, HEAD_FILE, PLACES_A_FILE, placesFile, type SiteHead } from './public-data.ts';
import { contactHref, type PublicationSettings } from './settings.ts';
import type { PublishSource } from './source.ts';

export type Files = Map<string, Uint8Array>;

export interface PublicData {
  files: Files;
  edition: string;
  /** For the analyst alone: each place's id in the run, by its number. */
  placeIds: string[];
  /** For the analyst alone. */
  warnings: string[];
}

/** Throws at the faults that need no run to be seen, so that they come before the long work. */
export function checkSettings({ messages, logo }: PublicationSettings): void {
  checkMessages(messages);
  if (logo) checkedLogo(logo);
}

function placeWarnings(places: readonly Numbered[]): string[] {
  const warnings: string[] = [];
  const addressed = places.filter(({ parts }) => parts);
  const isAffected = ({ place }: Numbered): boolean =>
    place.answers.some(({ noise }) => 'verdict' in noise && noise.verdict !== 'none');
  const unfindable = places.filter((each) => !each.parts && isAffected(each)).length;
  if (addressed.length === 0)
    warnings.push('No addresses go out, so residents can find a place only on the map, which needs sight and WebGL.');
  else if (unfindable > 0)
    warnings.push(
      `${count(unfindable, 'site with an impact has', 'sites with an impact have')} no address, and can be found only on the map.`,
    );
  if (addressed.filter(({ parts }) => parts?.house).length < addressed.length / 2)
    warnings.push(
      "Most addresses have no house number. Check that their column is the site's address, and holds no names.",
    );
  const unknown = places.filter(({ row }) => row.receiver.landUse === null).length;
  if (unknown > 0)
    warnings.push(`${count(unknown, 'site has', 'sites have')} no known land use, and will read "not assessed".`);
  return warnings;
}

const json = (value: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(value));

export function buildPublicData(source: PublishSource, settings: PublicationSettings): PublicData {
  const { title = source.study.name, agency, notice, contact, logo, comments = true } = settings;
  const fields = [...new Set(settings.fields ?? DEFAULT_FIELDS)];
  const alternatives = source.alternatives.map((each) => publicAlternative(each, source.study));
  const { places, streets } = numberPlaces(source, alternatives, fields);
  const languages = languagesOf(settings, {
    title,
    ...(agency && { agency }),
    ...(notice && { notice }),
    ...Object.fromEntries(source.alternatives.map(({ summary: { id, name } }) => [`alternative.${id}`, name])),
  });

  const parts: Files = new Map([
    ['streets.json', json(streets)],
    ['map.pmtiles', mapArchive(mapLayers(source, places, fields))],
  ]);
  for (let first = 0; first < places.length; first += PLACES_A_FILE)
    parts.set(placesFile(first), json(places.slice(first, first + PLACES_A_FILE).map(({ place }) => place)));
  for (const { code, texts, untranslated } of languages) parts.set(`${code}.json`, json({ texts, untranslated }));
  if (logo) parts.set('logo.json', json(checkedLogo(logo)));

  const hash = createHash('sha256');
  for (const [name, bytes] of parts) hash.update(name).update(bytes);
  const edition = hash.digest('hex').slice(0, 12);
  const href = contact && contactHref(contact);
  const head: SiteHead = {
    edition,
    date: source.date,
    contact: href ? { text: contact.replace(/^(mailto:|tel:|https?:\/\/)/i, ''), href } : undefined,
    hasLogo: logo !== undefined,
    takesComments: comments,
    languages: languages.map(({ code, name }) => ({ code, name })),
    fields,
    alternatives,
    bounds: boxAround(source.alternatives.map(({ summary }) => summary.bbox)),
    addressCount: places.filter((each) => each.parts).length,
  };
  return {
    files: new Map([
      ...[...parts].map(([name, bytes]) => [`${edition}-${name}`, bytes] as const),
      [HEAD_FILE, json(head)],
    ]),
    edition,
    placeIds: places.map(({ row }) => row.receiver.id),
    warnings: [
      ...(agency ? [] : ['No agency is named, so the page does not say who publishes it.']),
      ...(href ? [] : ['No contact is given, so the page cannot say whom to ask.']),
      ...placeWarnings(places),
      ...languageWarnings(languages),
    ],
  };
}
