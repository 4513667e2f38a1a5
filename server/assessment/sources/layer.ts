// What the layers of crossings, stationary sources and roadways have in common when they are read.
import { coordAll } from '@turf/turf';
import type { z } from 'zod';
import type { Counts } from '../../acoustics/event-exposure.ts';
import { DAY_HOURS } from '../../acoustics/exposure.ts';
import { densify } from '../../corridor/ground.ts';
import type { LonLat, Plane, Xy } from '../../corridor/plane.ts';
import type { Shape } from '../../import/types.ts';
import { InputError } from '../../input-error.ts';
import { inFile, info, warning } from '../../note.ts';
import { LAYER_KINDS, type LayerRole } from '../../study/layer-uses.ts';
import { readRecords, type LayerRecord } from '../../study/records.ts';
import type { LayerSpec } from '../../study/schema.ts';
import { count, someOf } from '../../words.ts';
import type { Setting } from '../setting.ts';

export type Placed<Values> = LayerRecord<Values> & { geometry: Shape };

const MOST_PROBLEMS = 10;
const MOST_FEATURES = { crossings: 100_000, stationarySources: 500, roadways: 20_000 };

/** Reads a layer of sources, and gathers what is to be said about its features. */
export class SourceLayer<Fields extends Record<string, z.ZodType>> {
  readonly file: string;
  readonly records: Placed<z.infer<z.ZodObject<Fields, z.core.$strict>>>[] = [];
  readonly #setting: Setting;
  readonly #remarks = new Map<string, { note: typeof info; code: string; features: Set<number> }>();

  constructor(
    setting: Setting,
    role: LayerRole & keyof typeof MOST_FEATURES,
    spec: LayerSpec,
    fields: z.ZodObject<Fields, z.core.$strict>,
    shapes: { accepts: RegExp; name: string },
  ) {
    const { file } = spec;
    this.file = file;
    this.#setting = setting;
    const layer = setting.layerFor(spec, role);
    const title = LAYER_KINDS[role].title.toLowerCase();
    if (layer.features.length === 0) {
      setting.notes.push(warning('no-sources', `${file} holds no ${title}.`));
      return;
    }
    const { records, notes } = readRecords(layer, spec, fields);
    setting.notes.push(...inFile(file, [...layer.notes, ...notes]));
    if (records.length > MOST_FEATURES[role]) {
      const limit = MOST_FEATURES[role].toLocaleString('en-US');
      throw new InputError(
        `${file} has ${count(records.length, 'feature')}, and the limit is ${limit}. Pick some with "where".`,
      );
    }
    for (const record of records) {
      if (shapes.accepts.test(record.geometry?.type ?? '')) this.records.push(record as Placed<never>);
      else
        this.remark(
          warning,
          'source-shape',
          record.index,
          `Only ${shapes.name} can be ${title}, so others are left out`,
        );
    }
    if (this.records.length === 0)
      throw new InputError(
        `${file} holds no ${shapes.name}, so it cannot give the ${title}. Draw them as ${shapes.name}.`,
      );
  }

  /** Refuses features that lie far away, or lack a field that they need. Notes the fields that do not apply. */
  check(
    needs: (values: Record<string, unknown>) => string[],
    takes: (values: Record<string, unknown>) => string[],
    spec: LayerSpec,
  ): void {
    const problems: string[] = [];
    for (const { index, geometry, values } of this.records) {
      const given = values as Record<string, unknown>;
      const feature = `${this.file}, feature ${index + 1}`;
      const missing = needs(given).filter((field) => given[field] === undefined);
      if (!coordAll(geometry).every((at) => this.#setting.plane.covers(at)))
        problems.push(`${feature} is hundreds of miles from the study. Check its coordinate system ("crs").`);
      else if (missing.length > 0) {
        const remedy = 'Fill it in, name its column in "fields", or set it in "defaults".';
        problems.push(`${feature} needs ${missing.join(', ')}. ${remedy}`);
      }
      if (problems.length >= MOST_PROBLEMS) break;
      const taken = takes(given);
      for (const [field, value] of Object.entries(given))
        if (value && value !== spec.defaults?.[field] && !taken.includes(field))
          this.remark(warning, 'source-field-unused', index, `"${field}" does not apply, and is not used`);
    }
    if (problems.length > 0) throw new InputError(problems);
  }

  remark(note: typeof info, code: string, index: number, message: string): void {
    const remark = this.#remarks.get(message) ?? { note, code, features: new Set() };
    this.#remarks.set(message, remark);
    remark.features.add(index);
  }

  /** The counts of some things, from a feature's three fields for them. Each is heard in `hoursEach` hours. */
  countsOf({ index, values }: LayerRecord<object>, things: string, hoursEach = 1): Counts {
    const given = values as Record<string, number | undefined>;
    const [day = 0, night = 0, peakHour] = ['day', 'night', 'peakHour'].map((when) => given[when + things]);
    const average = (day * hoursEach) / DAY_HOURS;
    const field = `"peakHour${things}"`;
    if (peakHour === undefined && day > 0)
      this.remark(
        warning,
        'source-peak-hour',
        index,
        `Without ${field}, the average daytime hour stands in, which understates Leq`,
      );
    else if (peakHour !== undefined && peakHour < average)
      this.remark(warning, 'source-peak-hour', index, `${field} is under the average daytime hour`);
    return { day, night, peakHour: peakHour ?? average };
  }

  /** Adds a note for each remark. */
  close(): void {
    for (const [message, { note, code, features: found }] of this.#remarks) {
      const features = [...found];
      const which = `${features.length > 1 ? 'features' : 'feature'} ${someOf(features.map((index) => String(index + 1)))}`;
      this.#setting.notes.push({ ...note(code, `${this.file}, ${which}: ${message}.`), file: this.file, features });
    }
  }
}

/** None for a shape that is not a line. */
export function linesOf(geometry: Shape, plane: Plane): Xy[][] {
  if (geometry.type !== 'LineString' && geometry.type !== 'MultiLineString') return [];
  const lines = (geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates) as LonLat[][];
  return lines.map((line) => densify(line).map((at) => plane.toXy(at)));
}

/** Hands out names, numbering any that is taken. */
export function namer(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let free = name;
    for (let n = 2; taken.has(free); n++) free = `${name} (${n})`;
    taken.add(free);
    return free;
  };
}
