import type { Authority, Manual } from '../acoustics/term.ts';
import type { Footprints } from '../corridor/footprints.ts';
import type { Plane } from '../corridor/plane.ts';
import type { ImportedLayer } from '../import/types.ts';
import type { Note } from '../note.ts';
import type { LayerRole } from '../study/layer-uses.ts';
import type { Alternative, LayerSpec, Method, Study } from '../study/schema.ts';
import type { Census } from './census.ts';
import type { TrackModel } from './track-model.ts';

/** How much a run records of each site: all that its trace needs, only its columns, or only its levels and verdicts. */
export type Detail = 'traces' | 'columns' | 'verdicts';

/** What the alternatives of a study have in common. */
export interface StudySetting {
  study: Study;
  plane: Plane;
  census: Census;
  detail: Detail;
  layerFor: (spec: LayerSpec, role: LayerRole) => ImportedLayer;
  /** The main buildings. Ask each time and not while preparing: they are slow to index, and each stretch has its own. */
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
