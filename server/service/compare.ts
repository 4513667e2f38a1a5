import { LRUCache } from 'lru-cache';
import { comparedReceivers } from '../../db/compared-receivers.ts';
import { buildingShapes, corridorFeatures, siteShapes } from '../../db/map-features.ts';
import { findResultSet, type ResultSet } from '../../db/results.ts';
import { findRun, listRuns } from '../../db/runs.ts';
import { findStudy } from '../../db/studies.ts';
import { checkSideCount, everySide, withAlternativeId } from '../compare/choose.ts';
import { sideHead } from '../compare/side-head.ts';
import type { SideHead } from '../compare/side.ts';
import { sideText, type SideAddress } from '../compare/sides.ts';
import type { StoredSides } from '../compare/stored-sides.ts';
import { downloadName } from '../export/file-name.ts';
import { SHAPES_FROM_ZOOM, tileBounds, type TileAddress } from '../export/tile-grid.ts';
import type { Workshop } from '../jobs/workshop.ts';
import { found, NO_STUDY, NotFoundError } from './errors.ts';

const CACHE_BYTES = 128 * 1024 * 1024;

export interface Opened {
  studyName: string;
  sets: ResultSet[];
  stored: StoredSides;
}

/** Compares stored runs. A run never changes, so nothing cached goes stale. */
export class Comparer {
  readonly #workshop: Workshop;
  readonly #receivers: LRUCache<number, string, ResultSet>;
  readonly #corridors: LRUCache<number, Record<'track' | 'walls', string>, ResultSet>;
  /** By run id and side. */
  readonly #sides = new LRUCache<string, { head: SideHead; set: ResultSet }>({ max: 48 });

  constructor(workshop: Workshop) {
    const { db } = workshop;
    this.#workshop = workshop;
    this.#receivers = new LRUCache({
      maxSize: CACHE_BYTES,
      sizeCalculation: (text) => text.length,
      ignoreFetchAbort: true,
      fetchMethod: (_id, _stale, { context }) => comparedReceivers(db, context),
    });
    this.#corridors = new LRUCache({
      max: 8,
      ignoreFetchAbort: true,
      async fetchMethod(_id, _stale, { context }) {
        const { track, walls } = await corridorFeatures(db, context);
        return { track, walls };
      },
    });
  }

  /** A side that names no run is of the newest. With no sides, it is every side of that run. */
  async open(studyId: string, wanted: readonly SideAddress[]): Promise<Opened> {
    const { db } = this.#workshop;
    const study = found(await findStudy(db, studyId), NO_STUDY);
    const done = (await listRuns(db, studyId)).filter(({ status }) => status === 'done');
    const newest = found(done.at(0), 'The study has no finished run. Run it first.');
    const summary = wanted.length === 0 && (await findRun(db, studyId, newest.id))?.summary;
    const addresses = summary ? everySide(summary, newest.number) : wanted;
    checkSideCount(addresses);

    const sides = [];
    for (const address of addresses) {
      const run = address.run ?? newest.number;
      const head = done.find(({ number }) => number === run);
      if (!head) {
        const numbers = done.map(({ number }) => number).join(', ');
        throw new NotFoundError(`The study has no finished run ${run}. Use one of ${numbers}.`);
      }
      sides.push(await this.#side(studyId, head.id, { ...address, run }));
    }
    const receivers: string[] = [];
    for (const { set } of sides) receivers.push(await this.#receivers.forceFetch(set.id, { context: set }));
    const key = sides.map(({ head, set }) => `${set.id} ${head.mitigated}`).join();
    const stored = { key, heads: sides.map(({ head }) => head), receivers };
    return { studyName: study.document.name, sets: sides.map(({ set }) => set), stored };
  }

  /** Of the first two sides. */
  async tile({ sets, stored }: Opened, address: TileAddress): Promise<Uint8Array> {
    const { db, threads } = this.#workshop;
    const [before, after] = sets;
    const bounds = tileBounds(address);
    const hasShapes = address.z >= SHAPES_FROM_ZOOM;
    // The alternatives of one run have the same sites.
    const shapes = [
      hasShapes && before.runId !== after.runId ? await siteShapes(db, before, bounds) : '[]',
      hasShapes ? await siteShapes(db, after, bounds) : '[]',
    ];
    const buildings = hasShapes ? await buildingShapes(db, after, bounds) : '[]';
    const corridors = await Promise.all(
      [before, after].map((set) => this.#corridors.forceFetch(set.id, { context: set })),
    );
    return threads.comparisons.run('tile', { stored, address, shapes, corridors, buildings });
  }

  /** Returns the name to download it under. */
  async writeWorkbook({ studyName, stored }: Opened, filePath: string, signal?: AbortSignal): Promise<string> {
    await this.#workshop.threads.run('comparisonWorkbook', { stored, studyName, filePath }, { signal });
    const runs = [...new Set(stored.heads.map(({ run }) => run))];
    return downloadName(studyName, ['comparison', `run-${runs.join('-')}`], 'xlsx');
  }

  async #side(studyId: string, runId: string, wanted: SideAddress): Promise<{ head: SideHead; set: ResultSet }> {
    const { db } = this.#workshop;
    const key = `${runId} ${sideText(wanted)}`;
    let side = this.#sides.get(key);
    if (!side) {
      const { document, summary } = found(await findRun(db, studyId, runId), NO_STUDY);
      const run = found(summary ?? undefined, NO_STUDY);
      const address = withAlternativeId(wanted, run.alternatives);
      const set = found(await findResultSet(db, studyId, runId, address.alternative), NO_STUDY);
      side = { set, head: sideHead(address, run, document) };
      this.#sides.set(key, side);
    }
    return side;
  }
}
