import compress from '@fastify/compress';
import cookie from '@fastify/cookie';
import helmet from '@fastify/helmet';
import multipart from '@fastify/multipart';
import rateLimit from '@fastify/rate-limit';
import staticFiles from '@fastify/static';
import swagger from '@fastify/swagger';
import Fastify, { LogController, type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import { serializerCompiler } from 'fastify-type-provider-zod';
import { MAX_JSON_BYTES } from '../import/limits.ts';
import { builtPath, VERSION } from '../package.ts';
import { NotFoundError } from '../service/errors.ts';
import type { Service } from '../service/service.ts';
import { audit } from './access/audit.ts';
import { guard } from './access/guard.ts';
import { describeComponents, describeRoute, SECURITY_SCHEMES } from './access/openapi.ts';
import { MULTIPART_OPTIONS } from './receive-files.ts';
import { watchRequests } from './requests.ts';
import { auditRoutes } from './routes/audit.ts';
import { catalogueRoutes } from './routes/catalogue.ts';
import { commentRoutes } from './routes/comments.ts';
import { compareRoutes } from './routes/compare.ts';
import { exportRoutes } from './routes/exports.ts';
import { healthRoutes } from './routes/health.ts';
import { ogcRoutes } from './routes/ogc.ts';
import { passbyRoutes } from './routes/passby.ts';
import { publicRoutes } from './routes/public.ts';
import { publicationRoutes } from './routes/publication.ts';
import { resultRoutes } from './routes/results.ts';
import { runRoutes } from './routes/runs.ts';
import { sessionRoutes } from './routes/session.ts';
import { studyRoutes } from './routes/studies.ts';
import { tileJsonRoutes } from './routes/tile-json.ts';
import { uploadRoutes } from './routes/uploads.ts';
import { userRoutes } from './routes/users.ts';
import { wallDesignRoutes } from './routes/wall-designs.ts';
import { whatIfRoutes } from './routes/what-ifs.ts';
import { parseBody, sendError, validatorCompiler } from './validation.ts';

// The page reaches other hosts only for a basemap, once the user switches one on.
const BASEMAP_HOSTS = ['https:', 'http://localhost:*', 'http://127.0.0.1:*'];
const SECURITY_HEADERS = {
  strictTransportSecurity: false,
  contentSecurityPolicy: {
    directives: {
      connectSrc: ["'self'", ...BASEMAP_HOSTS],
      imgSrc: ["'self'", 'data:', 'blob:'],
      upgradeInsecureRequests: null,
    },
  },
};

const OPEN = { access: 'anyone' } as const;

export interface AppOptions {
  /** Whether people must sign in. Without, only this machine's own page is answered. */
  accounts?: boolean;
  /** Addresses or ranges of reverse proxies, joined by commas, whose X-Forwarded headers are believed. */
  trustProxy?: string;
}

/** The API and the page. The caller listens, and closes the service afterwards. */
export async function buildApp(
  service: Service,
  { accounts = false, trustProxy }: AppOptions = {},
): Promise<FastifyInstance> {
  const loggerInstance: FastifyBaseLogger = service.log;
  const app = Fastify({
    loggerInstance,
    logController: new LogController({ disableRequestLogging: true }),
    trustProxy,
    bodyLimit: MAX_JSON_BYTES,
    forceCloseConnections: true,
  });
  watchRequests(app);
  app.setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler).setErrorHandler(sendError);
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, parseBody);
  app.setNotFoundHandler(() => {
    throw new NotFoundError('There is nothing at this address. /api/openapi.json lists the routes.');
  });

  await app.register(helmet, SECURITY_HEADERS);
  await app.register(cookie);
  guard(app, service.db, accounts);
  audit(app, service.db);
  await app.register(compress, {
    encodings: ['gzip'],
    globalDecompression: false,
    customTypes: /mapbox-vector-tile|\+json|^text\//,
  });
  await app.register(rateLimit, {
    global: false,
    errorResponseBuilder: (_request, { statusCode, after }) =>
      Object.assign(new Error(`There have been too many tries. Wait ${after}, then try again.`), { statusCode }),
  });
  await app.register(multipart, MULTIPART_OPTIONS);
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Wayside',
        version: VERSION,
        description: 'Rail noise and vibration impact assessment by the US federal methods (FRA, FTA, STB).',
      },
      components: { securitySchemes: SECURITY_SCHEMES },
    },
    transform: describeRoute,
    transformObject: describeComponents,
  });

  app.get('/api/openapi.json', { config: OPEN, schema: { summary: 'This description' } }, () => app.swagger());
  for (const routes of [
    healthRoutes,
    uploadRoutes,
    studyRoutes,
    runRoutes,
    resultRoutes,
    compareRoutes,
    exportRoutes,
    passbyRoutes,
    publicationRoutes,
    catalogueRoutes,
    wallDesignRoutes,
    whatIfRoutes,
  ])
    await app.register(routes, { prefix: '/api', service });
  await app.register(publicRoutes, { service });
  for (const routes of [sessionRoutes, userRoutes, auditRoutes, commentRoutes, tileJsonRoutes])
    await app.register(routes, { prefix: '/api', service, accounts });
  await app.register(ogcRoutes, { service });
  await app.register(staticFiles, { root: builtPath('web') });
  return app;
}
