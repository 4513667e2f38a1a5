import { QueryClient } from '@tanstack/react-query';
import { create } from 'zustand';

/** True from the first time that the service asks who is calling. */
export const useMustSignIn = create<boolean>(() => false);

export class ApiError extends Error {
  /** 0 when the service did not answer. */
  readonly status: number;
  readonly problems: string[];

  constructor(status: number, message: string, problems: string[] = []) {
    super(message);
    this.status = status;
    this.problems = problems.length > 0 ? problems : [message];
  }
}

const unreachable = (): ApiError =>
  new ApiError(0, 'The Wayside service did not answer. Check that it is running, then try again.');

function refusal(status: number, body: string): ApiError {
  if (status === 401) useMustSignIn.setState(true, true);
  try {
    const { message, problems } = JSON.parse(body) as { message: string; problems?: string[] };
    return new ApiError(status, message, problems);
  } catch {
    return new ApiError(status, `The service answered with status ${status}.`);
  }
}

export const problemsOf = (error: unknown): string[] =>
  error instanceof ApiError ? error.problems : [error instanceof Error ? error.message : String(error)];

/** A query string, without its blank values. */
export function query(values: Record<string, string | number | boolean | undefined>): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== '');
  return given.length > 0 ? `?${new URLSearchParams(given.map(([key, value]) => [key, String(value)]))}` : '';
}

async function call(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`/api${path}`, init).catch(() => Promise.reject(unreachable()));
  if (!response.ok) throw refusal(response.status, await response.text());
  return response;
}

export const get = async <T>(path: string): Promise<T> => (await call(path)).json() as Promise<T>;

export type Method = 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export async function send<T>(method: Method, path: string, body?: unknown): Promise<T> {
  const json =
    body === undefined ? {} : { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
  const response = await call(path, { method, ...json });
  return (response.status === 204 ? undefined : response.json()) as Promise<T>;
}

export interface Transfer {
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

/** Posts files, each under the name of its part. `fetch` cannot report an upload's progress. */
export function sendFiles<T>(path: string, parts: [string, File][], { onProgress, signal }: Transfer = {}): Promise<T> {
  const form = new FormData();
  for (const [part, file] of parts) form.append(part, file, file.name);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', `/api${path}`);
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
    request.onerror = () => reject(unreachable());
    request.onabort = () => reject(new DOMException('The upload was cancelled.', 'AbortError'));
    request.onload = () =>
      request.status < 300
        ? resolve(JSON.parse(request.responseText) as T)
        : reject(refusal(request.status, request.responseText));
    signal?.addEventListener('abort', () => request.abort());
    request.send(form);
  });
}

/** Fetches before it saves, so that a refusal is shown rather than downloaded. */
export async function download(path: string): Promise<void> {
  const response = await call(path);
  const disposition = response.headers.get('content-disposition') ?? '';
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  const name = encoded ? decodeURIComponent(encoded) : /filename="?([^";]+)/.exec(disposition)?.[1];
  saveAs(await response.blob(), name ?? 'wayside');
}

export function saveAs(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const queryClient = new QueryClient({
  // Runs and uploads never change. A laptop that is offline still reaches its own service.
  defaultOptions: {
    queries: { staleTime: Infinity, retry: false, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
});
