import type { Authority, Manual } from '../acoustics/term.ts';
import type { Footprints } from '../corridor/footprints.ts';
import type { Plane } from '../corridor/plane.ts';
import type { ImportedLayer } from '../import/types.ts';
import type { Note } from '../note.ts';
import type { LayerRole } from '../study/layer-uses.ts';
import type { Alternative, LayerSpec, Method, Study } from '../study/schema.ts';
import type { Site } from './sites.ts';
import type { TrackModel } from './track-model.ts';

/** What the alternatives of a study have in common. */
export interface StudySetting {
  study: Study;
  plane: Plane;
  sites: Site[];
  layerFor: (spec: LayerSpec, role: LayerRole) => ImportedLayer;
  /** The main buildings. They are indexed when first asked for, which checking a study should avoid. */
  footprints: () => Footprints;
  /** Notes on the whole run. Add to them while preparing. */
  studyNotes: Note[];
}

/** An alternative with its tracks laid. Each method prepares itself from this. */
export interface Setting extends StudySetting {
  id: string;
  name: string;
  spec: Alternative;
  /** Begins a message about the alternative. */
  place: string;
  method: Method;
  tracks: TrackModel[];
  manuals: Authority[];
  /** The manual whose impact criteria apply. */
  criteria: Manual;
  hasTunnel: boolean;
  /** Notes on this alternative. Add to them while preparing. */
  notes: Note[];
}
