// Numbers the places of a run in the order of their addresses, which says nothing of the user's ids.
import { groupBy } from '../group-by.ts';
import { addressParts, streetLine, type AddressParts } from './address-parts.ts';
import { answerOf } from './answers.ts';
import type { Place, PublicAlternative, PublicField, Street } from './public-data.ts';
import type { PublishSource, SourceReceiver } from './source.ts';

export interface Numbered {
  row: SourceReceiver;
  parts: AddressParts | null;
  place: Place;
}

const DECIMALS = 6;
const { compare } = new Intl.Collator('en', { numeric: true });

export function numberPlaces(
  { alternatives }: PublishSource,
  heads: readonly PublicAlternative[],
  fields: readonly PublicField[],
): { places: Numbered[]; streets: Street[] } {
  const all = alternatives[0].receivers.map((row, i): Numbered => {
    const { address, id, landUse, lon, lat, counted } = row.receiver;
    const parts = fields.includes('address') ? addressParts(address) : null;
    const place: Place = {
      address: parts ? streetLine(parts.house, parts.street, parts.unit) : undefined,
      town: parts?.town || undefined,
      id: fields.includes('id') ? id : undefined,
      landUse: (fields.includes('landUse') && landUse) || undefined,
      at: lon === null || lat === null ? undefined : [Number(lon.toFixed(DECIMALS)), Number(lat.toFixed(DECIMALS))],
      isSuperseded: !counted || undefined,
      answers: alternatives.map(({ receivers }, a) => answerOf(receivers[i], heads[a], fields)),
    };
    return { row, parts, place };
  });

  const addressed = all.filter((each): each is Numbered & { parts: AddressParts } => each.parts !== null);
  const groups = [...groupBy(addressed, ({ parts }) => `${parts.street}\n${parts.town}`)]
    .sort(([a], [b]) => compare(a, b))
    .map(([, group]) =>
      group.sort(({ parts: a }, { parts: b }) => compare(a.house, b.house) || compare(a.unit, b.unit)),
    );
  return {
    places: [...groups.flat(), ...all.filter(({ parts }) => !parts)],
    streets: groups.map((group) => [
      group[0].parts.street,
      group[0].parts.town,
      group.map(({ parts: { house, unit } }) => (unit ? [house, unit] : [house])),
    ]),
  };
}
