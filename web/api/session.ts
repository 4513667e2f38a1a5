import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Session } from '../../server/accounts/schemas.ts';
import { get } from './client.ts';

export const useSession = (): UseQueryResult<Session> =>
  useQuery({ queryKey: ['session'], queryFn: () => get<Session>('/session') });

/** Null when accounts are off. */
export const useUser = (): Session['user'] => useSession().data?.user ?? null;
