import { flatten, truncate } from '@turf/turf';
import type { Feature, GeoJsonProperties } from 'geojson';
import type { Map as MapLibre } from 'maplibre-gl';
import {
  TerraDraw,
  TerraDrawLineStringMode,
  TerraDrawModeUndoRedo,
  TerraDrawPointMode,
  TerraDrawPolygonMode,
  TerraDrawSelectMode,
  TerraDrawSessionUndoRedo,
  TerraDrawUndoRedoKeyboardShortcuts,
  type GeoJSONStoreFeatures,
  type HexColor,
} from 'terra-draw';
import { TerraDrawMapLibreGLAdapter } from 'terra-draw-maplibre-gl-adapter';
import { COLORS } from '../../server/display/colors.ts';

export type SketchKind = 'Point' | 'LineString' | 'Polygon';

export interface SketchItem {
  id: string;
  feature: Feature;
}

export interface SketchState {
  items: SketchItem[];
  selectedId: string | undefined;
  adding: SketchKind | null;
  /** Whether a line has been begun and not ended. */
  isMidLine: boolean;
}

/** Terra Draw refuses a coordinate with more. */
const DECIMALS = 9;
const COLOR = COLORS.draft as HexColor;
const SELECTED = COLORS.highlight as HexColor;

const modes = (): ConstructorParameters<typeof TerraDraw>[0]['modes'] => [
  new TerraDrawPointMode({
    styles: { pointColor: COLOR, pointWidth: 7, pointOutlineColor: '#ffffff', pointOutlineWidth: 2 },
  }),
  new TerraDrawLineStringMode({
    pointerDistance: 12,
    snapping: { toCoordinate: true },
    styles: { lineStringColor: COLOR, closingPointColor: COLOR },
  }),
  new TerraDrawPolygonMode({
    pointerDistance: 12,
    styles: { fillColor: COLOR, outlineColor: COLOR, closingPointColor: COLOR },
  }),
  new TerraDrawSelectMode({
    pointerDistance: 12,
    keyEvents: { deselect: 'Escape', delete: 'Delete', rotate: null, scale: null },
    flags: {
      point: { feature: { draggable: true } },
      polygon: { feature: { coordinates: { midpoints: { draggable: true }, draggable: true, deletable: true } } },
      // A whole line is not draggable: a slip of the mouse would move the railroad.
      linestring: {
        feature: { coordinates: { midpoints: { draggable: true }, draggable: true, deletable: true, snappable: true } },
      },
    },
    styles: {
      selectedPointColor: SELECTED,
      selectedPointWidth: 8,
      selectedLineStringColor: SELECTED,
      selectedPolygonColor: SELECTED,
      selectedPolygonOutlineColor: SELECTED,
      selectionPointColor: SELECTED,
      midPointColor: COLOR,
    },
  }),
];

/** A layer's points, lines or areas, editable on the map. Its other features and all its columns pass through unchanged. */
export class Sketch {
  readonly #draw: TerraDraw;
  readonly #kinds: readonly SketchKind[];
  /** Kept apart from Terra Draw's own properties, which would overwrite columns of the same name. */
  readonly #properties = new Map<string, GeoJsonProperties>();
  readonly #untouched: Feature[] = [];
  readonly #onChange: (state: SketchState) => void;
  #selectedId: string | undefined;

  constructor(
    map: MapLibre,
    kinds: readonly SketchKind[],
    features: Feature[],
    fresh: (n: number) => GeoJsonProperties,
    onChange: (state: SketchState) => void,
  ) {
    this.#kinds = kinds;
    this.#onChange = onChange;
    const draw = new TerraDraw({
      adapter: new TerraDrawMapLibreGLAdapter({ map, coordinatePrecision: DECIMALS }),
      modes: modes(),
      undoRedo: {
        modeLevel: new TerraDrawModeUndoRedo(),
        sessionLevel: new TerraDrawSessionUndoRedo(),
        keyboardShortcuts: new TerraDrawUndoRedoKeyboardShortcuts(),
      },
    });
    this.#draw = draw;
    draw.start();
    for (const feature of features) this.#load(feature);
    draw.clearUndoRedoHistory();
    draw.setMode(this.#properties.size > 0 ? 'select' : kinds[0].toLowerCase());

    draw.on('finish', (id, { action }) => {
      if (action !== 'draw') return;
      this.#properties.set(String(id), fresh(this.#properties.size + 1));
      // The mode is still handling this click.
      setTimeout(() => this.#draw.enabled && this.select(String(id)));
    });
    draw.on('select', (id) => this.#report(String(id)));
    draw.on('deselect', () => this.#report(undefined));
    draw.on('change', () => this.#report(this.#selectedId));
    this.#report(undefined);
  }

  #load(feature: Feature): void {
    const kind = this.#kinds.find((each) => feature.geometry?.type.endsWith(each));
    const parts = kind ? (flatten(truncate(feature, { precision: DECIMALS })).features as Feature[]) : [];
    // Splitting points or areas would make one receiver or one yard into several.
    if (!kind || (parts.length > 1 && kind !== 'LineString')) return void this.#untouched.push(feature);
    for (const { geometry } of parts) {
      const id = String(this.#draw.getFeatureId());
      const [{ valid }] = this.#draw.addFeatures([
        { type: 'Feature', id, geometry, properties: { mode: kind.toLowerCase() } } as GeoJSONStoreFeatures,
      ]);
      if (valid) this.#properties.set(id, feature.properties);
      else this.#untouched.push({ ...feature, geometry });
    }
  }

  #items(): SketchItem[] {
    return [...this.#properties].flatMap(([id, properties]) => {
      const geometry = this.#draw.getSnapshotFeature(id)?.geometry;
      return geometry ? { id, feature: { type: 'Feature', geometry, properties } } : [];
    });
  }

  #report(selectedId: string | undefined): void {
    this.#selectedId = selectedId;
    const adding = this.#kinds.find((kind) => kind.toLowerCase() === this.#draw.getMode()) ?? null;
    this.#onChange({
      items: this.#items(),
      selectedId,
      adding,
      isMidLine: adding !== null && this.#draw.getModeState() === 'drawing',
    });
  }

  get features(): Feature[] {
    return [...this.#items().map(({ feature }) => feature), ...this.#untouched];
  }

  setAdding(kind: SketchKind | null): void {
    this.#draw.setMode(kind?.toLowerCase() ?? 'select');
    this.#report(undefined);
  }

  select(id: string): void {
    this.#draw.setMode('select');
    this.#draw.selectFeature(id);
  }

  setProperty(id: string, column: string, value: unknown): void {
    this.#properties.set(id, { ...this.#properties.get(id), [column]: value ?? null });
    this.#report(this.#selectedId);
  }

  remove(id: string): void {
    this.#draw.deselectFeature(id);
    this.#draw.removeFeatures([id]);
  }

  undo(): void {
    this.#draw.undo();
    this.#report(this.#selectedId);
  }

  stop(): void {
    this.#draw.stop();
  }
}
