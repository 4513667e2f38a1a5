import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { REPORT_ROUTE_IDS, REPORT_ROUTES } from '../../acoustics/mitigation/report-routes.ts';
import { listCatalogue, listingSchema } from '../../catalogue/listing.ts';
import { inReportMode, routeCostSchema, routeSchema, trainsetsSchema } from '../../catalogue/report-mode.ts';
import { InputError } from '../../input-error.ts';
import { catalogueProblems } from '../../study/checks/measures.ts';
import { pathText } from '../../study/explain-issue.ts';
import { catalogueSchema } from '../../study/parts/measures.ts';
import { refusals } from '../schemas.ts';

const tags = ['Mitigation catalogue'];

export const catalogueRoutes: FastifyPluginCallbackZod = (app, _options, done) => {
  app.get('/catalogue', {
    schema: { tags, summary: 'List the mitigation methods, rated and priced', response: { 200: listingSchema } },
    handler: () => listCatalogue(),
  });

  app.post('/catalogue', {
    config: { changes: false },
    schema: {
      tags,
      summary: "List them with a study's `catalogue` applied. Nothing is stored",
      body: catalogueSchema,
      response: { 200: listingSchema, ...refusals },
    },
    handler({ body }) {
      const problems = [...catalogueProblems(body)].map(
        ({ path, message }) => `${pathText(path.slice(1))}: ${message}`,
      );
      if (problems.length > 0) throw new InputError(problems);
      return listCatalogue(body);
    },
  });

  app.get('/catalogue/report-routes/:route', {
    schema: {
      tags,
      summary: "Report mode: repeat the cost report's own costing of one of its routes. It predicts no level",
      params: z.object({ route: z.enum(REPORT_ROUTE_IDS) }),
      querystring: z.strictObject({ trainsets: z.coerce.number().pipe(trainsetsSchema).optional() }),
      response: { 200: routeCostSchema, ...refusals },
    },
    handler: ({ params, query }) => inReportMode(REPORT_ROUTES[params.route], query.trainsets),
  });

  app.post('/catalogue/report-routes', {
    config: { changes: false },
    schema: {
      tags,
      summary: 'Report mode: cost any route as the report would. It predicts no level',
      body: routeSchema,
      response: { 200: routeCostSchema, ...refusals },
    },
    handler: ({ body }) => inReportMode({ route: body }),
  });
  done();
};
