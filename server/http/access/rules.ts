// Who may call what, from a route's pattern and method alone. What nothing here or in its `config` opens is an admin's.
import type { FastifyContextConfig } from 'fastify';
import type { Access } from './request.ts';

export interface RouteHead {
  method: string;
  /** The pattern, such as /api/studies/:studyId. */
  url: string;
  config?: FastifyContextConfig;
}

const isRead = (method: string): boolean => method === 'GET' || method === 'HEAD';

const OF_A_STUDY = /^\/(api\/studies|ogc\/studies|ogc\/collections)\/:studyId\b/;
const OF_AN_UPLOAD = /^\/api\/uploads\/:uploadId\b/;
/** These read or reckon, and keep nothing. */
const TOOLS = /^\/api\/(crs|passby|catalogue)(\/|$)/;
/** The pages' own files hold no study. */
const PAGES = /^\/(\*$|public(\/|$))/;

export function accessOf({ method, url, config }: RouteHead): Access {
  if (config?.access) return config.access;
  if (url.startsWith('/api/public/') || (isRead(method) && PAGES.test(url))) return 'anyone';
  if (OF_A_STUDY.test(url)) return isRead(method) ? 'member' : 'study-analyst';
  if (OF_AN_UPLOAD.test(url)) return 'upload-reader';
  return TOOLS.test(url) ? 'signed-in' : 'admin';
}

export const isChanging = ({ method, url, config }: RouteHead): boolean =>
  config?.changes ?? !(isRead(method) || OF_AN_UPLOAD.test(url) || TOOLS.test(url));
