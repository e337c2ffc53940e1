import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import '@mantine/dropzone/styles.css';
import '@mantine/notifications/styles.css';
import './components/global.css';
import { MantineProvider } from '@mantine/core';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { App } from './app.js';
import { cssVariables, theme } from './components/theme.js';
import { useAddress } from './hooks/use-address.js';
import { RowgateContext } from './hooks/use-rowgate.js';
import { Announcements } from './notices/announcements.js';
import { Rowgate } from './state/rowgate.js';

const rowgate = new Rowgate(new URL('.', location.href).href);
void rowgate.connect();

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <RowgateContext value={rowgate}>
        <Router hook={useAddress}>
          <App />
          <Announcements />
        </Router>
      </RowgateContext>
    </MantineProvider>
  </StrictMode>,
);
