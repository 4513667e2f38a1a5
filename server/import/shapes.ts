import type { Note } from '../note.ts';
import { featureNotes } from './feature-notes.ts';
import type { RawLayer } from './format.ts';
import { checkMemory } from './limits.ts';
import { repairAreas } from './repair.ts';
import { tidyShape } from './tidy-shape.ts';
import type { Shape } from './types.ts';
import { findInvalid, isTangled, type Area } from './validity.ts';

/** Turns a layer's geometries into valid shapes, one for one, and says what that took. It uses the geometries up. */
export async function finishShapes(layer: RawLayer): Promise<{ shapes: (Shape | null)[]; notes: Note[] }> {
  const [lostParts, closedRing] = [new Set<number>(), new Set<number>()];
  const shapes = layer.geometries.map((geometry, i) => {
    const tidied = tidyShape(geometry);
    if (tidied.lostParts) lostParts.add(i);
    if (tidied.closedRing) closedRing.add(i);
    layer.geometries[i] = null;
    checkMemory(layer.subject);
    return tidied.shape;
  });
  const faulty = await findInvalid(shapes);
  const tangled = new Set(faulty.filter((i) => isTangled(shapes[i] as Area)));
  for (const i of tangled) shapes[i] = null;
  const invalid = faulty.filter((i) => !tangled.has(i));
  const repaired = await repairAreas(
    layer.subject,
    invalid.map((i) => shapes[i] as Area),
  );
  invalid.forEach((position, i) => (shapes[position] = repaired[i]));

  const wasInvalid = new Set(invalid);
  const where = (test: (i: number) => boolean): number[] =>
    [...shapes.keys()].filter((i) => test(i) && !tangled.has(i));
  const collapsed = (i: number): boolean => wasInvalid.has(i) || lostParts.has(i);
  const notes = [
    ...featureNotes(
      layer,
      [...tangled],
      { severity: 'warning', code: 'shape-tangled' },
      'had an outline that crosses itself hundreds of times. The attributes were kept without it; redraw it in a GIS.',
    ),
    ...featureNotes(
      layer,
      where((i) => shapes[i] !== null && (wasInvalid.has(i) || closedRing.has(i))),
      { severity: 'info', code: 'polygon-repaired' },
      'had an invalid polygon, such as an outline that crosses itself, which was repaired.',
    ),
    ...featureNotes(
      layer,
      where((i) => shapes[i] !== null && lostParts.has(i)),
      { severity: 'warning', code: 'parts-dropped' },
      'lost a part that had no length or area, or was of a lesser kind than the rest. Check the shapes in a GIS.',
    ),
    ...featureNotes(
      layer,
      where((i) => shapes[i] === null && collapsed(i)),
      { severity: 'warning', code: 'shape-collapsed' },
      'had a shape with no usable length or area. The attributes were kept without it; redraw it in a GIS.',
    ),
    ...featureNotes(
      layer,
      where((i) => shapes[i] === null && !collapsed(i)),
      { severity: 'warning', code: 'no-shape' },
      'had no shape or coordinates. The attributes were kept; add a location in the source to have one.',
    ),
  ];
  return { shapes, notes };
}
