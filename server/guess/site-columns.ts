import type { SiteRole } from '../study/layer-uses.ts';
import { named, quantile, shareOf, type Candidate } from './columns.ts';
import { suggestLandUse } from './land-use-words.ts';

// Each function lists the columns that could be one field, the likeliest first.

const PERSONAL = /own(?<!town)|mail|taxpay|payer|bill|grant[eo]|contact|agent|careof|buyer|seller|phone/;
const isPersonal = ({ joined, words }: Candidate): boolean =>
  PERSONAL.test(joined) || /^(m|ml|o|ow|tp|co) ?(addr|adr|str)/.test(words);

const PARCEL_ID =
  /^(gis|map|tax|state)?(apn|pin|gpin|pid|ain|bbl|tmk|ssl|folio|(map|tax|block)lot|(parcel|parc|par|pcl|prcl|loc|prop|property)(id|no|nu|num|numb|number|nbr|key))\d*$|^parcel$/;
const OWN_ID: Record<SiteRole, RegExp[]> = {
  parcels: [PARCEL_ID, /^id$/],
  buildings: [/^(bldg?|build|building|struct|structure|osm)(id?|no|num)$|^bin$/, /^id$/],
  receivers: [/^(receiver|receptor|rec|rcvr|site)(id|no|num)?$/, /^id$/, /^(site|facility|receiver|receptor)?name?$/],
};

export function idColumns(columns: readonly Candidate[], role: SiteRole): Candidate[] {
  // Stacked condominiums repeat a parcel's number.
  const unique = columns.filter((c) => c.filledShare >= 0.9 && c.distinctShare >= 0.8 && !isPersonal(c));
  const leadingKeys = columns
    .slice(0, 2)
    .filter((c) => unique.includes(c) && c.distinctShare >= 0.98 && !/date|zip|book|deed|sale/.test(c.joined))
    .filter(({ texts }) => shareOf(texts, (text) => /^\w*\d\w*([-_]\w+)+$/.test(text)) >= 0.9);
  return [...named(unique, ...OWN_ID[role]), ...leadingKeys];
}

const STREET_ADDRESS = /^\d[\w/.-]*\s+.*\p{L}{2}/u;
const POST_BOX = /\b(p\.? ?o\.? ?box|c\/o)\b|^box \d/i;
const ON_SITE =
  /^(situs|sit|site|prop|property|phys?|physical|loc|location|par|parcel|prem)(full|st|street)?(ad|str|loc|$)/;

/** A column called just "address" is often where the tax bill goes. */
function looksMailed(column: Candidate, columns: readonly Candidate[], role: SiteRole): boolean {
  if (shareOf(column.texts, (text) => POST_BOX.test(text)) > 0.002) return true;
  if (ON_SITE.test(column.joined) || role === 'receivers') return false;
  const at = columns.indexOf(column);
  const after = columns.slice(at + 1, at + 5);
  const followsOwner = columns.slice(Math.max(0, at - 2), at).some((c) => isPersonal(c) || /^name\d?$/.test(c.joined));
  const statesOf = (texts: string[]): number => new Set(texts.map((text) => text.toUpperCase())).size;
  const ownStates = column.texts.flatMap((text) => /\b([A-Z]{2}),? \d{5}(-\d{4})?$/.exec(text)?.[1] ?? []);
  return (
    (followsOwner && named(after, /city|state|zip/).length > 0) ||
    named(after, /^(state|st)$/).some(({ texts }) => statesOf(texts) > 1) ||
    statesOf(ownStates) > 2
  );
}

export function addressColumns(columns: readonly Candidate[], role: SiteRole): Candidate[] {
  return named(columns, ON_SITE, /^(full|street|st)?(addr|adr)/, /addr/).filter(
    (column) =>
      !isPersonal(column) &&
      shareOf(column.texts, (text) => STREET_ADDRESS.test(text)) >= 0.5 &&
      !looksMailed(column, columns, role),
  );
}

const USE_CODE =
  /^(exist(ing)?|cur(rent)?|prop(erty)?|state|dor|pri(mary)?)?(landuse|lnduse|use|lu|luc|uc)(c|co|cod|codes?|cd|type?|class|cat)?\d?$/;
const PROPERTY_CLASS = /^(prop|property|parcel|tax|assess)(cl|cla|clas|class|cls|ty|typ|type)(cd|code)?$/;
const USE_WORDS = /^(landuse|use|lu|luc|class|propclass)(de|des|desc\w*|dsc\w*|name|te?xt)$/;
const KIND = /type|class|categ|layer|kind|amenity|^building$|occ|desc/;

export function landUseColumns(columns: readonly Candidate[]): Candidate[] {
  // Zoning and plans say what may be built, not what stands.
  const usable = columns.filter((c) => c.filledShare >= 0.3 && !/zon|future|plan|propos|legal|own/.test(c.joined));
  const inWords = named(usable, KIND).filter(({ texts }) => {
    const known = new Set([...new Set(texts)].filter((text) => suggestLandUse(text)));
    return shareOf(texts, (text) => known.has(text)) >= 0.5;
  });
  return [...named(usable, USE_CODE, PROPERTY_CLASS, USE_WORDS), ...inWords];
}

const DWELLINGS =
  /^(num|no|nbr|n|tot|total)?(of)?((res|liv|living|dwel|dwell|dwelling|housing|hsg)(un|uni|unit|units|unts)|unitsres|dwellings|dus?)$/;
const ANY_UNITS = /^((num|no|nbr|tot|total)?(of)?units|unit(count|cnt|stotal))$/;

/** "UNIT" alone is a flat's number, and some assessors count land in "units" of square feet. */
export const unitsColumns = (columns: readonly Candidate[]): Candidate[] =>
  named(columns, DWELLINGS, ANY_UNITS).filter(({ texts }) => quantile(texts.map(Number), 0.25) <= 50);

export const existingColumns = (columns: readonly Candidate[], metric: 'ldn|dnl' | 'leq'): Candidate[] =>
  named(columns, new RegExp(`^(ex|amb|meas|base)\\w*(${metric})|^(${metric})(ex|amb|meas|base)`));

export function outbuildingColumns(columns: readonly Candidate[]): Candidate[] {
  const holds = ({ texts }: Candidate, pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  // OpenStreetMap's "building=yes" would be read as "yes, an outbuilding".
  const kinds = named(columns, KIND, /use|feat/).filter(
    (column) =>
      holds(column, /^(out ?(building|bldg)|shed|garages?|carport|accessory)$/i) &&
      !holds(column, /^(true|t|yes|y|-?1|x)$/i),
  );
  return [...named(columns, /^(is)?(outb(ui)?ld|accessory$)/), ...kinds];
}
