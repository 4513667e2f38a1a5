import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { listMembers } from '../../../db/members.ts';
import { findStudy } from '../../../db/studies.ts';
import { listUsers } from '../../../db/users.ts';
import { ROLES, STUDY_ROLES } from '../../accounts/roles.ts';
import { memberSchema, passwordSchema, userChangeSchema, userNameSchema, userSchema } from '../../accounts/schemas.ts';
import { found, NO_STUDY } from '../../service/errors.ts';
import { addMember, removeMember } from '../../service/members.ts';
import type { Service } from '../../service/service.ts';
import { addUser, changeText, changeUser, presentUser } from '../../service/users.ts';
import { noteForAudit, requireCaller } from '../access/request.ts';
import { refusals, studyParams } from '../schemas.ts';

const tags = ['Users and members'];
const memberParams = studyParams.extend({ name: userNameSchema });
const MEMBERS = { 200: z.array(memberSchema), ...refusals };

export const userRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service: { db } }, done) => {
  // Otherwise any user of this machine could leave themselves an account for when accounts are switched on.
  app.addHook('onRequest', (request, _reply, next) => {
    requireCaller(request);
    next();
  });

  app.get('/users', {
    schema: { tags, summary: 'List the accounts', response: { 200: z.array(userSchema), ...refusals } },
    handler: async () => (await listUsers(db)).map(presentUser),
  });

  app.post('/users', {
    schema: {
      tags,
      summary: 'Add an account',
      body: z.strictObject({ name: userNameSchema, role: z.enum(ROLES), password: passwordSchema }),
      response: { 201: userSchema, ...refusals },
    },
    async handler(request, reply) {
      const { name, role, password } = request.body;
      noteForAudit(request, `${name}, as ${role}`);
      return reply.status(201).send(presentUser(await addUser(db, name, role, password)));
    },
  });

  app.patch('/users/:name', {
    schema: {
      tags,
      summary: 'Change an account',
      params: z.object({ name: userNameSchema }),
      body: userChangeSchema,
      response: { 200: userSchema, ...refusals },
    },
    async handler(request) {
      noteForAudit(request, changeText(request.params.name, request.body));
      return presentUser(await changeUser(db, request.params.name, request.body));
    },
  });

  app.get('/studies/:studyId/members', {
    schema: { tags, summary: "List a study's members", params: studyParams, response: MEMBERS },
    handler: async ({ params }) => listMembers(db, found(await findStudy(db, params.studyId), NO_STUDY).id),
  });

  app.put('/studies/:studyId/members/:name', {
    schema: {
      tags,
      summary: 'Add a member, or change their role',
      params: memberParams,
      body: z.strictObject({ role: z.enum(STUDY_ROLES) }),
      response: MEMBERS,
    },
    async handler(request) {
      const { studyId, name } = request.params;
      noteForAudit(request, `${name}, as ${await addMember(db, studyId, name, request.body.role)}`);
      return listMembers(db, studyId);
    },
  });

  app.delete('/studies/:studyId/members/:name', {
    schema: { tags, summary: 'Remove a member', params: memberParams, response: MEMBERS },
    async handler(request) {
      const { studyId, name } = request.params;
      await removeMember(db, studyId, name);
      noteForAudit(request, name);
      return listMembers(db, studyId);
    },
  });
  done();
};
