import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { layerUses } from '../../server/study/layer-uses.ts';

/** Files by name, as a form. A string under `study` goes as the document. */
export function formOf(files, study?) {
  const form = new FormData();
  if (study) form.append('study', new Blob([study.version ? JSON.stringify(study) : study]), 'study.json');
  for (const [name, content] of Object.entries<BlobPart>(files)) form.append('files', new Blob([content]), name);
  return form;
}

/** A study file and the files that it names, read from disk. */
export function studyOnDisk(studyPath) {
  const study = JSON.parse(readFileSync(studyPath, 'utf8'));
  const read = (name) => [name, readFileSync(path.join(path.dirname(studyPath), name))];
  return { study, files: Object.fromEntries(layerUses(study).map(({ spec }) => read(spec.file))) };
}

/** Polls until `probe` gives something. */
export async function until(probe, seconds = 100, pauseMs = 25) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(pauseMs)) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(`Still waiting after ${seconds} s for ${probe}`);
}

/**
 * A client of the API at `url`. `send` gives the status and the body; `get`, `post` and `put` expect success.
 * `always` holds headers for every request.
 */
export function apiAt(url, always = {}) {
  async function send(method, route, body?, init: RequestInit = {}) {
    const isJson = body !== undefined && !(body instanceof FormData);
    const content = isJson ? { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } } : { body };
    const sent = { ...always, ...(init.headers ?? content.headers) };
    const response = await fetch(`${url}/api${route}`, { method, ...content, ...init, headers: sent });
    const isJsonReply = response.headers.get('content-type')?.startsWith('application/json') && response.status !== 204;
    const { status, headers } = response;
    return { status, headers, body: isJsonReply ? await response.json() : Buffer.from(await response.arrayBuffer()) };
  }
  const succeed = (method) => async (route, body?) => {
    const reply = await send(method, route, body);
    assert.ok(reply.status < 300, `${method} ${route}: ${reply.status} ${reply.body.message}`);
    return reply.body;
  };
  const [get, post, put] = ['GET', 'POST', 'PUT'].map(succeed);

  const ended = (studyId, runId) =>
    until(async () => {
      const run = await get(`/studies/${studyId}/runs/${runId}`);
      return run.finishedAt && run;
    });

  return {
    send,
    get,
    post,
    put,
    ended,
    importStudy: ({ study, files }) => post('/studies/import', formOf(files, study)),
    async upload(files) {
      const { uploads, refused } = await post('/uploads', formOf(files));
      assert.deepEqual(refused, []);
      return uploads;
    },
    /** Runs a study to its end. `at` is the route of its first alternative's results. */
    async run(studyId) {
      const run = await ended(studyId, (await post(`/studies/${studyId}/runs`)).id);
      assert.equal(run.error, null);
      return { ...run, at: `/studies/${studyId}/runs/${run.id}/alternatives/${run.summary.alternatives[0].id}` };
    },
  };
}
