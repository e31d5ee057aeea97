import { Anchor, Group, Text } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { type ReactNode, Suspense } from 'react';
import { Navigate, NavLink, Route, Routes, useLocation, useNavigate } from 'react-router';
import { useLiveEvents } from '../api/live-events';
import { useGet } from '../api/queries';
import { EmptyState, Waiting } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { NoAccessNotice } from '../session/my-access';
import { useSession } from '../session/session';
import { Brand } from './brand';
import { CrashGuard } from './crash-guard';
import { SCREENS } from './screens';
import classes from './shell.module.css';
import { ThemeSwitch, UserMenu } from './user-menu';

const HOTKEYS = 9;

export function Shell(): ReactNode {
  const { caller, products } = useSession();
  const navigate = useNavigate();
  const section = useLocation().pathname.split('/')[1];
  const screens = SCREENS.filter(
    ({ permission = 'read', product }) =>
      caller.permissions.includes(permission) && (!product || products.includes(product)),
  );
  useHotkeys(
    screens
      .slice(0, HOTKEYS)
      .map(({ path }, index) => [
        `alt+Digit${index + 1}`,
        () => void navigate(`/${path}`),
        { usePhysicalKeys: true, preventDefault: true },
      ]),
  );

  return (
    <>
      <header className={classes.bar}>
        <Anchor href="#main" className={classes.skip}>
          Skip to the content
        </Anchor>
        <Brand />
        <nav className={classes.screens} aria-label="Screens">
          {screens.map(({ path, title }, index) => (
            <NavLink key={path} to={`/${path}`} title={index < HOTKEYS ? `Alt+${index + 1}` : undefined}>
              {title}
            </NavLink>
          ))}
        </nav>
        <Group gap="sm" wrap="nowrap">
          {caller.restricted && <StatusBadge status="RESTRICTED" label="Restricted view" />}
          {products.includes('limits') && caller.permissions.includes('read') && <AsOfDate />}
          {caller.permissions.includes('read') && <Connection />}
          <ThemeSwitch />
          <UserMenu />
        </Group>
      </header>
      <main id="main" tabIndex={-1} className={classes.main}>
        <NoAccessNotice />
        <CrashGuard key={section}>
          <Suspense fallback={<Waiting />}>
            <Routes>
              {screens[0] && <Route index element={<Navigate to={screens[0].path} replace />} />}
              {screens.map(({ path, component: Screen }) => (
                <Route key={path} path={`${path}/*`} element={<Screen />} />
              ))}
              <Route
                path="*"
                element={
                  screens.length > 0 && (
                    <EmptyState title="There is no such screen">
                      The address is wrong, or your roles do not open it.
                    </EmptyState>
                  )
                }
              />
            </Routes>
          </Suspense>
        </CrashGuard>
      </main>
    </>
  );
}

function AsOfDate(): ReactNode {
  const asOfDate = useGet('/api/v1/as-of-date', {}).data?.asOfDate;
  return (
    asOfDate && (
      <Text c="dimmed" flex="none">
        As of {asOfDate}
      </Text>
    )
  );
}

function Connection(): ReactNode {
  const state = useLiveEvents();
  return (
    <span role="status">
      {state === 'live' && <StatusBadge status="CONNECTED" label="Live" />}
      {state === 'lost' && <StatusBadge status="DISCONNECTED" label="Not updating" />}
    </span>
  );
}
