import type { LayerSpecification, Map as MapLibre } from 'maplibre-gl';

/** Brings a layer that is on the map up to date. MapLibre passes over a value that has not changed. */
export function restyle(map: MapLibre, layer: LayerSpecification): void {
  if ('filter' in layer) map.setFilter(layer.id, layer.filter);
  for (const [name, value] of Object.entries(layer.layout ?? {}))
    map.setLayoutProperty(layer.id, name as never, value as never);
  for (const [name, value] of Object.entries(layer.paint ?? {}))
    map.setPaintProperty(layer.id, name as never, value as never);
}
