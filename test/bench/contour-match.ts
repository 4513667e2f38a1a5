// Checks the shielded contours that `wayside assess` wrote against the verdicts that it wrote, with JTS as the judge.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { probe } from '../../server/assessment/probe.ts';
import { centreOf } from '../../server/corridor/outline.ts';
import { classifier, covers, isValid } from '../corridor/validity.ts';

const LEAST_MATCH = 0.98;
const YARD_FT = 50;

function agreement(verdictAt, places) {
  const pairs = places.map(({ at, impact }) => [impact, verdictAt(at)]);
  const impacted = pairs.filter((pair) => pair.some((impact) => impact !== 'none'));
  const share = (some) => some.filter(([a, b]) => a === b).length / some.length;
  const text = (some) => `${(100 * share(some)).toFixed(2)}% of ${some.length}`;
  return { share: share(pairs), text: `${text(pairs)} (${text(impacted)} where either shows an impact)` };
}

/** Prints the agreement of each alternative, and says whether all reach the target with valid polygons. */
export function checkContours(out, prepared, { sites }) {
  const { plane } = prepared;
  const results = prepared.alternatives.map(({ id, footprints }) => {
    const read = (file) => JSON.parse(readFileSync(path.join(out, id, file), 'utf8')).features;
    const contours = read('contours.geojson');
    const [moderate, severe] = ['moderate', 'severe'].map(
      (kind) => contours.find(({ properties: p }) => p.kind === kind && p.category === 2 && p.shielded).geometry,
    );
    const verdictAt = classifier({ severe, moderate }, 'none');
    const outlines = new Map(sites.map((site) => [site.id, site.outline]));
    const homes = read('receivers.geojson')
      .map(({ properties }) => properties)
      .filter(({ category, impact }) => category === 2 && impact !== 'not-assessed')
      .map(({ id: site, lon, lat, impact }) => ({ at: [lon, lat], centre: centreOf(outlines.get(site)), impact }));

    // The tracing knows where homes are, so only other places show how well it follows the model.
    const yards = homes.flatMap(({ centre: { x, y } }, i) => {
      const turnRad = i * Math.PI * (3 - Math.sqrt(5));
      const place = { x: x + YARD_FT * Math.cos(turnRad), y: y + YARD_FT * Math.sin(turnRad) };
      if (i % 2 > 0 || footprints().under(place).length > 0) return [];
      const at = plane.toLonLat(place);
      const { impact } = probe(prepared, id, at).result.receiver;
      return impact === 'not-assessed' ? [] : [{ at, impact }];
    });
    const atWalls = agreement(verdictAt, homes);
    const centres = homes.map(({ centre, impact }) => ({ at: plane.toLonLat(centre), impact }));
    const invalid = contours.filter(({ geometry }) => !isValid(geometry)).length;
    const isNested = covers(moderate, severe);
    console.log(
      [
        `  ${id}: ${invalid} of ${contours.length} contours are invalid; severe ${isNested ? 'lies in' : 'LEAVES'} moderate`,
        `homes, where assessed: ${atWalls.text}`,
        `homes, at their centres: ${agreement(verdictAt, centres).text}`,
        `outdoors, ${YARD_FT} ft from those: ${agreement(verdictAt, yards).text}`,
      ].join('\n    '),
    );
    return atWalls.share >= LEAST_MATCH && invalid === 0 && isNested;
  });
  return results.every(Boolean);
}
