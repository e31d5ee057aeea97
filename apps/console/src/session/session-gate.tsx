import { Container } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { answer, api, rememberCsrfToken } from '../api/client';
import { hasStatus } from '../api/problem';
import { queryClient, SESSION_KEY } from '../api/queries';
import { Loaded } from '../parts/states';
import { type Product, type Session, SessionContext } from './session';
import { SignIn } from './sign-in';

/** Shows the sign-in page in place of any screen, so that a link survives signing in. */
export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const query = useQuery({ queryKey: SESSION_KEY, queryFn: readSession, meta: { fixed: true } });
  const session = query.data;
  if (session) {
    return (
      <SessionContext key={session.caller.name} value={session}>
        {children}
      </SessionContext>
    );
  }
  if (session === null) return <SignIn />;
  return (
    <Container size="xs" mt="xl">
      <Loaded query={query}>{() => null}</Loaded>
    </Container>
  );
}

async function readSession(): Promise<Session | null> {
  try {
    const caller = await answer(api.GET('/api/v1/auth/me'));
    rememberCsrfToken(caller.csrfToken);
    forgetOtherUser(caller.name);
    if (!caller.permissions.includes('read')) return { caller, products: [] };
    const found = await Promise.all([
      productIfServed('limits', api.GET('/api/v1/limit-structures/workflow-types')),
      productIfServed('sign-off', api.GET('/api/v1/sign-off/definitions/options')),
      productIfServed('extraction', api.GET('/api/v1/extractions', { params: { query: { pageSize: 1 } } })),
    ]);
    return { caller, products: found.flat() };
  } catch (error) {
    if (hasStatus(error, 401)) return null;
    throw error;
  }
}

/** The next user of this browser must not see what the last one read. */
function forgetOtherUser(name: string): void {
  if (queryClient.getQueryData<Session | null>(SESSION_KEY)?.caller.name === name) return;
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== SESSION_KEY[0] });
}

function productIfServed(product: Product, call: Promise<unknown>): Promise<Product[]> {
  return call.then(
    () => [product],
    (error) => (hasStatus(error, 404) ? [] : [product]),
  );
}
