import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addressParts } from '../../server/publish/address-parts.ts';
import { addressSearch } from '../../server/publish/address-search.ts';

const street = (name, ...houses) => [name, '', houses.map((house) => house.split('#'))];
const search = addressSearch([
  street('Cardinal Medeiros Ave', '12', '14-18', '120'),
  street('N 1st St', '5', '7#A', '7#B'),
  street('Peña Ct', '3'),
  street('Portland St', '12', '21'),
  street('Portland Pl', '12'),
  street('S 1st St', '5'),
  street('St James Ave', '9'),
]);
const offered = (text) => search(text).matches.map(({ address }) => address);

test.each([
  ['12 Portland Street', '12 Portland St'],
  ['  12 PORTLAND ST. ', '12 Portland St'],
  ['12 portland place', '12 Portland Pl'],
  ['5 North First Street', '5 N 1st St'],
  ['7 N 1st St Apt B', '7 N 1st St #B'],
  ['3 Pena Court', '3 Peña Ct'],
  ['9 Saint James Avenue', '9 St James Ave'],
])('"%s" is %s', (typed, address) => expect(search(typed).exact?.address).toBe(address));

test.each([
  ['21 Protland St', '21 Portland St'],
  ['12 Cardnal Medeiros', '12 Cardinal Medeiros Ave'],
  ['16 Cardinal Medeiros Ave', '14-18 Cardinal Medeiros Ave'],
  ['21 Portland St, Cambridge, MA 02139', '21 Portland St'],
])('"%s" offers %s first', (typed, address) => expect(offered(typed)[0]).toBe(address));

test('an address that could be two places is never chosen for the resident', () => {
  for (const typed of ['5 1st St', '12 Portland', '7 N 1st St']) {
    expect(search(typed).exact, typed).toBeUndefined();
    expect(offered(typed), typed).toHaveLength(2);
  }
});

test('another house of the street is never taken for the one that was typed', () => {
  expect(search('13 Portland St')).toMatchObject({ matches: [], neighbours: expect.any(Array) });
  expect(offered('1600 Pennsylvania Ave')).toEqual([]);
  const isUnlisted = (house) => ![12, 21].includes(house);
  const property = fc.property(
    fc.integer({ min: 1, max: 9999 }).filter(isUnlisted),
    (house) => search(`${house} Portland St`).exact === undefined,
  );
  fc.assert(property, { seed: 7 });
});

test('any text gets an answer', () => {
  const property = fc.property(fc.string({ unit: 'binary' }), (text) => Array.isArray(search(text).matches));
  fc.assert(property, { seed: 7 });
});

test.each(['DOE FAMILY TRUST, 12 Portland St', '12 Portland St c/o DOE FAMILY TRUST'])(
  'the name in "%s" is left out',
  (address) => expect(addressParts(address)).toMatchObject({ house: '12', street: 'Portland St', unit: '' }),
);
