/** A row of FTA 2006, Table 4-1. */
export interface ScreeningRow {
  title: string;
  unobstructedFt: number;
  /** With intervening buildings. */
  obstructedFt: number;
}

const row = (title: string, unobstructedFt: number, obstructedFt: number): ScreeningRow => ({
  title,
  unobstructedFt,
  obstructedFt,
});

/** The rows that are not for a guideway. A commuter station with horns has the crossing's distances. */
export const SOURCE_SCREENING = {
  crossing: row('Crossing with horns and bells', 1600, 1200),
  'commuter-station': row('Commuter rail station without horns', 250, 200),
  'transit-station': row('Rail rapid transit station', 200, 100),
  yard: row('Yards and shops', 1000, 650),
  parking: row('Parking facility', 125, 75),
  'ventilation-shaft': row('Ventilation shaft', 200, 100),
  substation: row('Power substation', 250, 125),
  busway: row('Busway', 500, 250),
  brt: row('Bus rapid transit on its own roadway', 200, 100),
  'access-road': row('Access road', 100, 50),
  'transit-mall': row('Transit mall', 225, 150),
  'transit-center': row('Transit center', 225, 150),
  'bus-storage': row('Bus storage and maintenance', 350, 225),
  'park-and-ride': row('Park-and-ride lot with buses', 225, 150),
  'ferry-terminal': row('Ferry terminal', 300, 150),
} satisfies Record<string, ScreeningRow>;
