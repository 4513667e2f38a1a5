import type { ReactNode } from 'react';
import { LayerSlot } from '../../layers/LayerSlot.tsx';
import { setValue, useStudy } from '../../state/draft.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { useShown } from '../../workbench/shown.ts';
import { ElevationUnit } from './ElevationUnit.tsx';
import { RailElevations } from './RailElevations.tsx';

export function TerrainPanel(): ReactNode {
  const { terrain } = useStudy().layers;
  const { alternative, position } = useShown();
  const hasRail = alternative.tracks.some((track) => track.railElevations ?? track.alignment.zUnit);
  return (
    <>
      <LayerSlot role="terrain" hint={!terrain && 'A bare-earth elevation model: a GeoTIFF, or a zip of them.'} />
      {terrain && <ElevationUnit spec={terrain} />}
      {terrain && alternative.method !== 'detailed' && (
        <Notice kind="warning">
          <p>Terrain changes levels only in the Detailed Analysis.</p>
          <Button onClick={() => setValue(['alternatives', position, 'method'], 'detailed')}>
            Use the Detailed Analysis
          </Button>
        </Notice>
      )}
      {(terrain ?? hasRail) && alternative.tracks.length > 0 && <RailElevations />}
    </>
  );
}
