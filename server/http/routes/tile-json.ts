import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { mapExtent } from '../../../db/gis-features.ts';
import { findResultSet } from '../../../db/results.ts';
import { findRun } from '../../../db/runs.ts';
import { tileJson } from '../../export/tile-json.ts';
import { found } from '../../service/errors.ts';
import type { Service } from '../../service/service.ts';
import { originOf } from '../origin.ts';
import { alternativeParams, refusals } from '../schemas.ts';

const NO_RESULTS = 'There are no such results. Check that the run is done, and the id of the alternative.';

export const tileJsonRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service: { db } }, done) => {
  app.get('/studies/:studyId/runs/:runId/alternatives/:alternativeId/tiles.json', {
    schema: {
      tags: ['Results'],
      summary: 'Describe the vector tiles, as TileJSON',
      params: alternativeParams,
      response: { 200: z.any().describe('TileJSON 3.0.0'), ...refusals },
    },
    async handler(request) {
      const { studyId, runId, alternativeId } = request.params;
      const set = found(await findResultSet(db, studyId, runId, alternativeId), NO_RESULTS);
      const { document, number, summary } = found(await findRun(db, studyId, runId), NO_RESULTS);
      const alternative = summary?.alternatives.find(({ id }) => id === alternativeId)?.name;
      const tiles = `${originOf(request)}/api/studies/${studyId}/runs/${runId}/alternatives/${alternativeId}/tiles`;
      return tileJson(
        `${document.name}: ${alternative}, run ${number}`,
        `${tiles}/{z}/{x}/{y}.mvt`,
        await mapExtent(db, set),
      );
    },
  });
  done();
};
