import {
  Button,
  Center,
  Divider,
  Paper,
  PasswordInput,
  Stack,
  Text,
  TextInput,
  Title,
  VisuallyHidden,
} from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '../api/client';
import { queryClient, SESSION_KEY, useGet } from '../api/queries';
import { Loaded, ProblemAlert } from '../parts/states';
import { wordsOf } from '../parts/words';
import { Brand } from '../shell/brand';

type Credentials = Schemas['Credentials'];

export function SignIn(): ReactNode {
  useDocumentTitle('Sign in · Countersign');
  const methods = useGet('/api/v1/auth/methods', {});
  const signIn = useMutation({
    mutationFn: (body: Credentials) => api.POST('/api/v1/auth/login', { body }),
    onSuccess: () => queryClient.refetchQueries({ queryKey: SESSION_KEY }),
  });
  const returnTo = encodeURIComponent(location.pathname + location.search);

  return (
    <Center component="main" mih="100dvh" p="md">
      <Paper withBorder p="xl" w={400}>
        <Stack>
          <Brand />
          <Title order={1}>Sign in</Title>
          <ProblemAlert error={signIn.error} />
          <Loaded query={methods}>
            {({ demoLogins, password, oidcUrl }) => (
              <>
                {demoLogins.length > 0 && <DemoLogins logins={demoLogins} onPick={signIn.mutate} />}
                {oidcUrl && (
                  <Button component="a" href={`${oidcUrl}?returnTo=${returnTo}`}>
                    Continue with single sign-on
                  </Button>
                )}
                {password && (demoLogins.length > 0 || oidcUrl) && <Divider label="or" />}
                {password && <PasswordForm isBusy={signIn.isPending} onSubmit={signIn.mutate} />}
                {!password && !oidcUrl && (
                  <Text>Nobody can sign in yet. Configure security.users or an identity provider.</Text>
                )}
              </>
            )}
          </Loaded>
        </Stack>
      </Paper>
    </Center>
  );
}

function DemoLogins(props: {
  logins: Schemas['MethodsAnswer']['demoLogins'];
  onPick: (credentials: Credentials) => void;
}): ReactNode {
  return (
    <Stack gap={6}>
      <Text c="dimmed">This is a demo. Choose who to be:</Text>
      {props.logins.map(({ username, password, roles }) => (
        <Button
          key={username}
          variant="default"
          size="sm"
          justify="space-between"
          onClick={() => props.onPick({ username, password })}
          rightSection={
            <Text span c="dimmed" size="xs">
              {roles.map((role) => wordsOf(role.replace(/^ROLE_/, ''))).join(', ')}
            </Text>
          }
        >
          <VisuallyHidden>Sign in as </VisuallyHidden>
          {username}
        </Button>
      ))}
    </Stack>
  );
}

function PasswordForm(props: { isBusy: boolean; onSubmit: (credentials: Credentials) => void }): ReactNode {
  const [username, setUsername] = useState('');
  const [password, setPassword] = useState('');
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        props.onSubmit({ username, password });
      }}
    >
      <Stack gap="sm">
        <TextInput
          label="User name"
          autoComplete="username"
          required
          withAsterisk={false}
          value={username}
          onChange={(event) => setUsername(event.target.value)}
        />
        <PasswordInput
          label="Password"
          size="xs"
          autoComplete="current-password"
          required
          withAsterisk={false}
          value={password}
          onChange={(event) => setPassword(event.target.value)}
        />
        <Button type="submit" loading={props.isBusy}>
          Sign in
        </Button>
      </Stack>
    </form>
  );
}
