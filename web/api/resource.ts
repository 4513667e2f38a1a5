import { useMutation, useQuery, type UseMutationResult, type UseQueryResult } from '@tanstack/react-query';
import { get, queryClient, send, type Method } from './client.ts';

/** Something that other people change too, so it is asked for afresh whenever it comes into view. */
export const useResource = <T>(path: string, refetchInterval?: number): UseQueryResult<T> =>
  useQuery({ queryKey: ['resource', path], queryFn: () => get<T>(path), staleTime: 0, refetchInterval });

export type Change = [method: Method, subpath: string, body?: unknown];

/** Changes a resource or a part of it. It is pending until the resource has been read again. */
export const useChange = <T = unknown>(path: string): UseMutationResult<T, Error, Change> =>
  useMutation({
    mutationFn: ([method, subpath, body]: Change) => send<T>(method, path + subpath, body),
    onSettled: () => queryClient.invalidateQueries({ queryKey: ['resource', path] }),
  });
