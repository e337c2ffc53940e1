import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import '@mantine/dropzone/styles.css';
import './global.css';
import { MantineProvider } from '@mantine/core';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { useHashLocation } from 'wouter/use-hash-location';
import { App } from './app.js';
import { Rowgate } from './state/rowgate.js';
import { RowgateContext } from './state/use-rowgate.js';
import { cssVariables, theme } from './theme.js';

const rowgate = new Rowgate(new URL('.', location.href).href);
void rowgate.connect();

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <RowgateContext value={rowgate}>
        <Router hook={useHashLocation}>
          <App />
        </Router>
      </RowgateContext>
    </MantineProvider>
  </StrictMode>,
);
