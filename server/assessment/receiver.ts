import { blankResult, type Assessed } from './assessed.ts';
import type { PlacedSite } from './placement.ts';
import type { AlternativeModel } from './alternative.ts';
import { ASSUMED_MULTI_FAMILY_UNITS } from './sites.ts';

/** Assesses one site against one alternative, by every method. */
export function assessSite({ parts }: AlternativeModel, site: PlacedSite): Assessed {
  const result = blankResult(site);
  const { notes, working } = result;
  for (const part of parts) part.assess?.(result);
  if (site.unitsAssumed) notes.push(`${ASSUMED_MULTI_FAMILY_UNITS} dwelling units are assumed.`);
  if (working.override) notes.push(working.override);
  if (site.notes.length > 0) notes.push(...site.notes);
  result.receiver.note = notes.length === 1 ? notes[0] : notes.join(' ');
  return result;
}
