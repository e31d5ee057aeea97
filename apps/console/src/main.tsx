import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './shell/console.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter } from 'react-router';
import { BASE_PATH } from './api/base-path';
import { queryClient } from './api/queries';
import { SessionGate } from './session/session-gate';
import { Shell } from './shell/shell';
import { colourVariables, theme } from './shell/theme';

const BASE = `${BASE_PATH}/console`;

if (!location.pathname.startsWith(BASE)) history.replaceState(null, '', `${BASE}/${location.search}`);

createRoot(document.getElementById('console') as HTMLElement).render(
  <StrictMode>
    <MantineProvider theme={theme} cssVariablesResolver={colourVariables} defaultColorScheme="auto">
      <Notifications position="bottom-left" limit={3} />
      <QueryClientProvider client={queryClient}>
        <BrowserRouter basename={BASE} useTransitions={false}>
          <SessionGate>
            <Shell />
          </SessionGate>
        </BrowserRouter>
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>,
);
