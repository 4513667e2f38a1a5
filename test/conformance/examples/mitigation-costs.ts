import { readFileSync } from 'node:fs';
import { energySum } from '../../../server/acoustics/decibels.ts';
import { bufferUsdPerMile, METHODS } from '../../../server/acoustics/mitigation/methods.ts';
import {
  costRoute,
  reportLifecycleUsd,
  reportReductionDb,
  RESIDENTS_PER_HOUSEHOLD,
} from '../../../server/acoustics/mitigation/report-costing.ts';
import { REPORT_ROUTES } from '../../../server/acoustics/mitigation/report-routes.ts';
import { shareLeftDb } from '../../../server/acoustics/mitigation/source-measures.ts';
import { listCatalogue } from '../../../server/catalogue/listing.ts';
import type { Chapter } from '../example.ts';

/** By case: what the report prints, and its equations recomputed apart from Wayside. */
const TABLES = JSON.parse(readFileSync(new URL('../cost-tables.json', import.meta.url), 'utf8'));

function example(name, where, about, ours, more = {}) {
  const { printed, expected } = TABLES[`cost-${name}`];
  const kept = Object.entries(expected).filter(([key]) => !(key in (more.leftOut ?? {})));
  const cited = { id: `cost-${name}`, source: `FRA 2022, ${where}`, about };
  return { ...cited, printed, expected: Object.fromEntries(kept), ours, ...more };
}
const omission = (name, where, about, omitted) => ({
  id: `cost-${name}`,
  source: `FRA 2022, ${where}`,
  about,
  omitted,
});

const listed = (id, edit = {}) => listCatalogue({ methods: { [id]: edit } }).methods.find((each) => each.id === id);
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);

/** The rows of Tables 47 to 50, in their order, by our id or title. */
const RATED = `Quieter motors and generators; Mufflers; speedRestriction; bolsterlessBogies; Quieter equipment cooling;
  Fewer pantographs; Shape of the body; Wheel shrouds; skirts; gapSeals; Design of the pantograph; pantographFairings;
  smoothBodyAndWindows; Flush windows alone; Insulation plate at the pantograph;
  Absorbing panels on underbody and skirts; undercarAbsorption; diskBrakes; wheelDampers; spinSlide; Resilient wheels;
  Removing wheel flats; Rail grinding; Less corrugation and roughness; turnRadii; Smaller rail gaps; railDampers;
  Rail lubrication; Shape of the wheel; Stiffness of rail pads; Walls close to the train; Walls in the shadow zone;
  barrierAbsorption; tunnelHoods; bridgeSupports; bufferZone; trackTrench; moveTrack; ballast; Ballast on raised track;
  Resilient supports and baseplates; slabPadding; slabDamping; Flat or absorptive walls at the receiver;
  vibrationTrench; boundaryBarrier; foundation; facade; caulking; layeredWalls; windows`.split(/;\s+/);

function ratings() {
  const { methods, unpriced } = listCatalogue();
  const rows = RATED.map((name) => [...methods, ...unpriced].find(({ id, title }) => (id ?? title) === name));
  return { ratingFactor: rows.map(({ rating }) => rating), rank: rows.map(({ rank }) => rank) };
}

function lifecycle(id) {
  const row = (ours, more) => example(`t56-${id}`, 'Table 56', METHODS[id].title.toLowerCase(), ours, more);
  if (id === 'railDampers')
    return row(() => ({ ...listed(id, { initialUsd: 706_000 }), lifecycleFrom780000Usd: listed(id).lifecycleUsd }), {
      differs: "Table 53's $706,000 a mile does not give it. $780,000 does, and the catalogue holds that.",
    });
  if (id === 'wheelDampers') {
    const ours = () => ({ lifecycleUsd: reportLifecycleUsd(id), usdPerDb: reportLifecycleUsd(id) / 3 });
    return { ...row(ours), about: 'wheel dampers, in report mode' };
  }
  return row(() => listed(id));
}

const builtUp = (name, id, more) =>
  example(
    `buildup-${name}`,
    'section 7',
    `the price of ${METHODS[id].title.toLowerCase()}, from its parts`,
    () => ({ ...listed(id), usdPerMile: listed(id).initialUsd }),
    more,
  );
const rounded = (name, about, partsUsd, printedUsd) =>
  omission(
    `buildup-${name}`,
    'section 7',
    `the price of ${about}`,
    `Its parts give ${partsUsd}. The catalogue holds the report's rounded ${printedUsd}.`,
  );

function worksheet() {
  const [section] = costRoute(REPORT_ROUTES.california.route).sections;
  const usdOf = (id) => section.items.find(({ method }) => method === id).costUsd;
  const onTrains = section.items.filter(({ method }) => METHODS[method].unit === 'trainset');
  const order = `diskBrakes pantographFairings skirts spinSlide smoothBodyAndWindows bolsterlessBogies railDampers
    undercarAbsorption gapSeals wheelDampers barriers barrierAbsorption slabDamping slabPadding caulking`;
  return {
    ...section,
    itemUsd: order.split(/\s+/).map(usdOf),
    totalUsd: section.costUsd,
    trainsetMethodsUsd: sum(onTrains, ({ costUsd }) => costUsd),
    trainsetMethodsOnlyDb: reportReductionDb(onTrains.map(({ method }) => METHODS[method].reductionDb)),
  };
}

const WHOLE_MILES = 'Table 60 gives its lengths in whole miles, and the unrounded ones are not printed.';

function routeTable(table, { route }) {
  const costed = () => costRoute(route);
  const where = `Table ${table}`;
  const sections = route.sections.map(({ name }, i) =>
    example(
      `t${table}-${name}`,
      where,
      `${route.name}, section ${name}, in report mode`,
      () => ({ ...costed().sections[i], costMusd: costed().sections[i].costUsd / 1e6 }),
      table === 62 && ['D1', 'D2', 'D5', 'D8', 'D9'].includes(name) ? { differs: WHOLE_MILES } : {},
    ),
  );
  const whole = () => {
    const { costUsd, netReductionDb, usdPerDb, usdPerResidentPerDb, residents } = costed().total;
    const millions = { costMusd: costUsd / 1e6, musdPerDb: usdPerDb / 1e6 };
    return { ...millions, meanReductionDb: netReductionDb, usdPerResidentPerDb, usdPerResident: costUsd / residents };
  };
  const leftOut = { sumOfPrintedSectionsMusd: 'Wayside adds the unrounded sections.' };
  return [...sections, example(`t${table}-total`, where, `${route.name}, in report mode`, whole, { leftOut })];
}

function northeastInventory() {
  const { sections } = REPORT_ROUTES.northeast.route;
  const keys = ['lengthMi', 'tunnels', 'bridges', 'residents'];
  const totals = Object.fromEntries(keys.map((key) => [key, sum(sections, (section) => section[key])]));
  return { ...totals, households: totals.residents / RESIDENTS_PER_HOUSEHOLD };
}

const OPEN_LENGTH = 'A section holds its length less tunnels and bridges together.';

export default {
  title: 'Mitigation costs',
  order: 96,
  examples: [
    example('t46-db-addition', 'Table 46', 'what a second source adds, from 0 to 10 dB quieter', () => ({
      addDb: Array.from({ length: 11 }, (_, quieterDb) => energySum([0, -quieterDb])),
    })),
    example('t47-t50-ratings', 'Tables 47 to 50', 'the ratings and ranks of 51 methods', ratings, {
      leftOut: { rankAmongListedOnly: 'The printed ranks count two methods that have no printed scores.' },
    }),
    ...Object.keys(METHODS)
      .filter((id) => `cost-t56-${id}` in TABLES)
      .map(lifecycle),
    builtUp('skirts', 'skirts'),
    builtUp('spin-slide', 'spinSlide'),
    builtUp('wheel-dampers', 'wheelDampers', {
      differs: "$460 for each of 64 wheels is $29,440 a year. The table repeats slip control's upkeep.",
    }),
    builtUp('slab-damping', 'slabDamping'),
    builtUp('windows', 'windows'),
    example('buildup-buffer-zone', 'section 7', 'a buffer zone at $3,420 an acre', () => ({
      usdPerMile: bufferUsdPerMile(3420),
    })),
    example('fig55-worksheet', 'Figure 55', "the worksheet of California's section D1, in report mode", worksheet),
    ...routeTable(59, REPORT_ROUTES.california),
    example('t60-totals', 'Table 60', "the Northeast Corridor's inventory", northeastInventory, {
      leftOut: { tunnelLengthMi: OPEN_LENGTH, bridgeLengthMi: 'The same.' },
    }),
    ...routeTable(62, REPORT_ROUTES.northeast),
    example(
      'combination-counterexamples',
      'section 8.1.2',
      "the report's sum of reductions on made-up inputs, and 7 dB off the second of sources at 90, 87 and 80 dBA",
      () => ({
        reportRuleUselessDb: reportReductionDb(Array(10).fill(0)),
        reportRuleBarrierThenWindowsDb: reportReductionDb([10, 17.5]),
        subsourceNetReductionDb: -shareLeftDb(10 ** ((87 - energySum([90, 87, 80])) / 10), 7),
      }),
      {
        leftOut: {
          seriesBarrierThenWindowsDb: "A wall earns what its geometry gives, and never the catalogue's 10 dB.",
        },
      },
    ),
    rounded('pantograph', 'pantograph fairings', '$17,850', '$18,000'),
    rounded('gap-seals', 'seals between cars', '$328,976', '$330,000'),
    rounded('undercar', 'under-car absorption', '$81,250', '$81,000'),
    rounded('barrier-absorption', 'an absorptive face on one wall', '$346,368 a mile', '$340,000'),
    rounded('track-trench', 'a trench', '$204,019 a mile', '$210,000'),
    rounded('ballast', 'a top layer of ballast', '$153,333 a mile', '$150,000'),
    omission(
      'buildup-rail-dampers',
      'section 7',
      'the price of rail dampers',
      'Its three quotes average $705,667 a mile. The catalogue holds the $780,000 that Table 56 and both routes use.',
    ),
    omission(
      'buildup-bogies',
      'section 7',
      'the price of bolsterless bogies',
      'Its shares of a train give $4.4 to $7.2 million, it prints $4.4 to $6.0 million, and its routes use $29.68 million over 35 years. The catalogue holds no price.',
    ),
    omission('buildup-seal-areas', 'section 7', 'the areas of the seals', 'Wayside prices seals by the trainset.'),
    omission(
      't57-totals',
      'Table 57',
      "California's inventory",
      'Its whole miles do not give Table 59. Report mode uses the lengths that do, which add up to 398.5 miles rather than 400.',
    ),
  ],
} satisfies Chapter;
