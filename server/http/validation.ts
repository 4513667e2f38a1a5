import type { FastifyBodyParser, FastifyError, FastifyReply, FastifyRequest, FastifySchemaCompiler } from 'fastify';
import { z } from 'zod';
import { parseDocument } from '../import/json.ts';
import { InputError } from '../input-error.ts';
import { outageOf } from '../outage.ts';
import { ConflictError, NotFoundError } from '../service/errors.ts';
import { explainIssue } from '../study/explain-issue.ts';
import { parseStudy } from '../study/parse.ts';
import { studySchema } from '../study/schema.ts';

/** A body is read as a study file is: in UTF-8 or UTF-16, with its faults placed by line. */
export const parseBody: FastifyBodyParser<Buffer> = (_request, bytes, done) => {
  let body: unknown;
  try {
    body = bytes.length > 0 ? parseDocument('The request', bytes) : undefined;
  } catch (error) {
    return done(error as Error);
  }
  done(null, body);
};

/** The schema of a form of files only describes it; the route reads it as a stream. */
const isForm = (schema: unknown): boolean =>
  schema instanceof z.ZodFile ||
  (schema instanceof z.ZodArray && isForm(schema.element)) ||
  (schema instanceof z.ZodObject && Object.values(schema.shape).some(isForm));

/** Checks a request against its route's schemas, in the words that the command line would use. */
export const validatorCompiler: FastifySchemaCompiler<z.ZodType> =
  ({ schema }) =>
  (data: unknown) => {
    try {
      if (schema === studySchema) return { value: parseStudy(data) };
      if (isForm(schema)) return { value: data };
      const parsed = schema.safeParse(data, { reportInput: true });
      if (parsed.success) return { value: parsed.data };
      return {
        error: new InputError(parsed.error.issues.flatMap((issue) => explainIssue(issue, schema, 'The request'))),
      };
    } catch (error) {
      return { error: error as Error };
    }
  };

function statusOf(error: FastifyError): number {
  if (error instanceof InputError) return 400;
  if (error instanceof NotFoundError) return 404;
  if (error instanceof ConflictError) return 409;
  // The client has gone, so nobody reads this.
  if (error.name === 'AbortError') return 400;
  return error.statusCode && error.statusCode >= 400 && error.statusCode < 500 ? error.statusCode : 500;
}

/** The one error handler. A fault of ours goes to the log, and never into a response. */
export function sendError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  let [status, message] = [statusOf(error), error.message];
  if (status === 500) {
    request.log.error({ err: error }, 'Request failed');
    const outage = outageOf(error);
    if (outage) status = outage.kind === 'disk' ? 507 : 503;
    message = outage?.message ?? "Something went wrong inside Wayside. The service's log has the details.";
  }
  const problems = error instanceof InputError ? error.problems : [message];
  return reply.status(status).type('application/json').send({ message, problems });
}
