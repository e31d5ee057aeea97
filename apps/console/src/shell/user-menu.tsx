import { ActionIcon, Button, Menu, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useMutation } from '@tanstack/react-query';
import { BookOpen, ChevronDown, LogOut, Moon, ShieldCheck, Sun } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { BASE_PATH } from '../api/base-path';
import { api } from '../api/client';
import { queryClient, SESSION_KEY } from '../api/queries';
import { MyAccessDrawer } from '../session/my-access';
import { useSession } from '../session/session';

export function UserMenu(): ReactNode {
  const { name, roles } = useSession().caller;
  const [showsAccess, setShowsAccess] = useState(false);
  const signOut = useMutation({
    mutationFn: () => api.POST('/api/v1/auth/logout'),
    onSuccess: () => queryClient.setQueryData(SESSION_KEY, null),
    onError: ({ message }) => notifications.show({ color: 'red', title: 'Signing out failed', message }),
  });
  return (
    <>
      <Menu position="bottom-end" shadow="md" width={220}>
        <Menu.Target>
          <Button variant="default" rightSection={<ChevronDown size={14} />}>
            {name}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{roles.join(', ') || 'No roles'}</Menu.Label>
          <Menu.Item onClick={() => setShowsAccess(true)} leftSection={<ShieldCheck size={14} />}>
            What I may see and do
          </Menu.Item>
          <Menu.Item
            component="a"
            href={`${BASE_PATH}/api/docs`}
            target="_blank"
            leftSection={<BookOpen size={14} />}
          >
            API reference
          </Menu.Item>
          <Menu.Item onClick={() => signOut.mutate()} leftSection={<LogOut size={14} />}>
            Sign out
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {showsAccess && <MyAccessDrawer onClose={() => setShowsAccess(false)} />}
    </>
  );
}

export function ThemeSwitch(): ReactNode {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme() === 'dark' ? 'light' : 'dark';
  return (
    <ActionIcon
      variant="default"
      size={30}
      aria-label={`Use the ${other} theme`}
      onClick={() => setColorScheme(other)}
    >
      {other === 'dark' ? <Moon size={15} /> : <Sun size={15} />}
    </ActionIcon>
  );
}
