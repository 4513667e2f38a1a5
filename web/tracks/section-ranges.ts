import type { Section, TrackFields } from '../../server/study/schema.ts';

const settingsOf = ({ fromFt, toFt, ...settings }: Section): TrackFields => settings;

/** The sections with some of their keys cleared between two stations. All else that they say stays. */
export function clearRange(
  sections: readonly Section[],
  fromFt: number,
  toFt: number,
  keys: readonly string[],
): Section[] {
  return sections.flatMap((section) => {
    const settings = Object.entries(settingsOf(section));
    const kept = settings.filter(([key]) => !keys.includes(key));
    if (section.toFt <= fromFt || section.fromFt >= toFt || kept.length === settings.length) return section;
    const inside = {
      fromFt: Math.max(fromFt, section.fromFt),
      toFt: Math.min(toFt, section.toFt),
      ...Object.fromEntries(kept),
    };
    const parts = [{ ...section, toFt: fromFt }, ...(kept.length > 0 ? [inside] : []), { ...section, fromFt: toFt }];
    return parts.filter((part) => part.fromFt < part.toFt);
  });
}

/** The sections with new settings between two stations, in station order. */
export function setRange(sections: readonly Section[], range: Section): Section[] {
  const keys = Object.keys(settingsOf(range));
  // A rail height and an edge belong to the profile that they were given for.
  const cleared = clearRange(
    sections,
    range.fromFt,
    range.toFt,
    range.profile ? [...keys, 'railHeightFt', 'edgeOffsetFt'] : keys,
  );
  const twin = cleared.find(({ fromFt, toFt }) => fromFt === range.fromFt && toFt === range.toFt);
  return [...cleared.filter((section) => section !== twin), { ...twin, ...range }].sort((a, b) => a.fromFt - b.fromFt);
}
