// A design on the map, before it is adopted.
import { point } from '@turf/turf';
import type { Feature } from 'geojson';
import { useMemo } from 'react';
import type { Design } from '../../server/design/result.ts';
import { useDrawing } from '../draw/drawing.ts';
import { measure, useUnits } from '../format/units.ts';
import { boundsOf, bringIntoView, fitTo } from '../map/camera.ts';
import { setCursor } from '../state/map-state.ts';
import { useProposal } from './designs.ts';

export function useDesignFeatures(): Feature[] {
  const design = useProposal()?.result;
  const isDrawing = useDrawing(({ target }) => target !== null);
  const { length } = useUnits();
  return useMemo(() => {
    if (!design || isDrawing) return [];
    const panels = design.barriers.features
      .filter(({ properties }) => properties.designed)
      .map((panel) => {
        const heightFt = panel.properties.heightFt;
        const text = measure(heightFt, length, Number.isInteger(heightFt * length.factor) ? 0 : 1);
        return { ...panel, properties: { heightFt, text } };
      });
    return [...panels, ...design.remaining.flatMap(({ at, isTargeted }) => (isTargeted ? point(at) : []))];
  }, [design, isDrawing, length]);
}

export const showWall = ({ barriers }: Design, wall: string): void =>
  fitTo(boundsOf(barriers.features.filter(({ properties }) => properties.wall === wall)));

export function showSite({ remaining }: Design, id: unknown): void {
  const site = remaining.find((each) => each.id === id);
  if (!site) return;
  setCursor(site.at);
  bringIntoView([site.at]);
}
