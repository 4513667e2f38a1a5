// Tells an elevation model from the other rasters that lie beside one in a GIS folder.
import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { count } from '../../words.ts';
import type { ElevationUnit } from '../elevation-tiles.ts';
import { quoted } from '../feature-notes.ts';
import type { RasterInfo } from '../gdal/raster.ts';

/** The raster is sound, but is a picture. */
export class NotElevations extends InputError {
  constructor(subject: string, what: string) {
    super(
      `${subject}: this is not an elevation model: ${what}. Give the bare-earth model (DEM) itself, exported as raw data and not as a rendered image.`,
    );
  }
}

/** Below the lowest dry land and above the highest, in feet or in metres. */
export const ELEVATION_RANGE = { least: -900, most: 30_000 };
/** Land whose lowest point is higher than this does not drop to exactly 0. */
const WELL_ABOVE_ZERO = 20;
/** Hillshades change by this much of their range of 255 from cell to cell, or more. Land under 255 is gentler. */
const LEAST_SHADE_STEP = 3;

const UNITS: [RegExp, ElevationUnit, number][] = [
  [/^(m|met(er|re)s?)$/i, 'm', 1],
  [/^(dm|decimet(er|re)s?)$/i, 'm', 0.1],
  [/^(cm|centimet(er|re)s?)$/i, 'm', 0.01],
  [/^(mm|millimet(er|re)s?)$/i, 'm', 0.001],
  // The US survey foot is longer by 0.02 ft at 10,000 ft.
  [/^(u\.?s\.?[ _-]?(survey[ _-]?)?|international |survey )?(ft|f[eo]{2}t)([ _-]?\(?(us|intl)\)?)?$/i, 'ft', 1],
];

/** The unit that a file declares for its values, and the factor that brings them to it. */
export function declaredUnit(
  subject: string,
  { bands, verticalUnit }: RasterInfo,
): { unit: ElevationUnit | null; factor: number; notes: Note[] } {
  const names = [bands[0].unit, verticalUnit].map((name) => name?.trim() ?? '');
  if (/^(deg(ree)?s?|percent|%)$/i.test(names[0]))
    throw new NotElevations(subject, `its values are in ${quoted(names[0])}`);
  const [ofBand, ofSystem] = names.map((name) => UNITS.find(([pattern]) => pattern.test(name)));
  const [, unit = null, factor = 1] = ofBand ?? ofSystem ?? [];
  if (!ofSystem || ofSystem[1] === unit) return { unit, factor, notes: [] };
  const message = `${subject}: its band is in ${quoted(names[0])} but its vertical system in ${quoted(names[1])}, so neither was taken as its unit.`;
  return { unit: null, factor, notes: [info('elevation-units-differ', message)] };
}

/** Refuses what the header or the name shows to be something else. */
export function checkBands(subject: string, stem: string, { bands }: RasterInfo): void {
  const values = bands.filter(({ colorInterpretation }) => colorInterpretation !== 'Alpha');
  const [{ type, colorInterpretation, scale = 1, offset = 0, unit }] = bands;
  if (values.length > 1)
    throw new NotElevations(subject, `it has ${values.length} bands, as an aerial photo or a colored map has`);
  if (colorInterpretation === 'Palette')
    throw new NotElevations(subject, 'it has a color table, as a scanned or a classified map has');
  if (/^(Byte|Int8)$/.test(type) && scale === 1 && offset === 0 && !unit)
    throw new NotElevations(subject, 'its cells are single bytes, as those of a hillshade or a gray photo are');
  if (type.startsWith('C')) throw new NotElevations(subject, 'its cells are complex numbers');
  const named = /(?:^|[^a-z])(hill[ _-]?shade?|slope|aspect|intensity)[^a-z]*$/i.exec(stem)?.[1];
  if (named)
    throw new NotElevations(subject, `its name ends in ${quoted(named)}. If it does hold elevations, rename it`);
}

/** What the values themselves show. */
export class ValueSurvey {
  #known = 0;
  #impossible = 0;
  #firstImpossible = 0;
  #zeros = 0;
  #lowestAboveZero = Infinity;
  #lowest = Infinity;
  #highest = -Infinity;
  #areWhole = true;
  #steps = 0;

  /** Turns stored values into elevations in place, with NaN for no data. */
  convert(values: Float32Array, noData: number, scale: number, offset: number): void {
    let [known, zeros, steps, previous] = [0, 0, 0, NaN];
    for (let i = 0; i < values.length; i++) {
      const stored = values[i];
      const value = stored * scale + offset;
      if (stored === noData || !(value >= ELEVATION_RANGE.least && value <= ELEVATION_RANGE.most)) {
        if (stored !== noData && !Number.isNaN(stored) && this.#impossible++ === 0) this.#firstImpossible = stored;
        values[i] = previous = NaN;
        continue;
      }
      values[i] = value;
      known++;
      if (value === 0) zeros++;
      else if (value < this.#lowestAboveZero) this.#lowestAboveZero = value;
      if (value < this.#lowest) this.#lowest = value;
      if (value > this.#highest) this.#highest = value;
      if (this.#areWhole) {
        this.#areWhole = Number.isInteger(value);
        steps += Math.abs(value - previous) || 0;
      }
      previous = value;
    }
    this.#known += known;
    this.#zeros += zeros;
    this.#steps += steps;
  }

  /** Refuses what the values show to be something else, and says what is doubtful. */
  verdict(subject: string, stem: string): Note[] {
    const range = `${ELEVATION_RANGE.least} to ${ELEVATION_RANGE.most.toLocaleString('en-US')}`;
    if (this.#known === 0) {
      const cause = this.#impossible > 0 ? `its values are all outside ${range}` : 'every cell is "no data"';
      throw new InputError(`${subject}: it holds no elevations, as ${cause}. Check the export and its extent.`);
    }
    const fitsByte = this.#areWhole && this.#lowest >= 0 && this.#highest <= 255 && this.#highest >= 180;
    if (fitsByte && this.#steps / this.#known >= LEAST_SHADE_STEP)
      throw new NotElevations(subject, 'its values are whole numbers up to 255 that jump about, as in a hillshade');

    const notes: Note[] = [];
    const warn = (code: string, message: string): number => notes.push(warning(code, `${subject}: ${message}`));
    if (this.#impossible > 0) {
      const example = Number(this.#firstImpossible.toPrecision(6));
      const message = `${count(this.#impossible, 'cell')} outside ${range}, such as ${example}, counted as "no data".`;
      notes.push(info('elevations-impossible', `${subject}: ${message}`));
    }
    if (this.#zeros > 0 && this.#lowestAboveZero > WELL_ABOVE_ZERO) {
      const cause =
        this.#zeros === this.#known
          ? 'every cell is 0'
          : `${count(this.#zeros, 'cell is', 'cells are')} 0, far below the rest`;
      warn('elevations-zero', `${cause}. They were read as ground. If 0 means "no data", declare that in a GIS.`);
    }
    if (this.#areWhole && this.#lowest < this.#highest) {
      const doubt = fitsByte ? ' None is over 255, so check that it is not a hillshade.' : '';
      warn(
        'elevations-whole',
        `its elevations are whole numbers, so a slope is a flight of steps, and a step may pass for an edge that shields. Use a finer model if there is one.${doubt}`,
      );
    }
    if (/(^|[^a-z])dsm([^a-z]|$)|first.?return|highest.?hit/i.test(stem))
      warn(
        'elevations-surface',
        'its name suggests a surface model, whose roofs and treetops would shield as hills. Use the bare-earth model.',
      );
    return notes;
  }
}
