import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import '@mantine/dropzone/styles.css';
import '@mantine/notifications/styles.css';
import '../components/global.css';
import './widget.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { useAddress } from '../hooks/use-address.js';
import { RowgateContext } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import { keepAddressToItself } from '../state/address.js';
import { HostPage } from './host-page.js';
import { HostTheme } from './host-theme.js';
import { followKeyboard } from './keyboard.js';
import { WidgetApp } from './widget-app.js';
import { WidgetSession } from './widget-session.js';

const root = createRoot(document.getElementById('root') as HTMLElement);
const origin = new URLSearchParams(location.search).get('origin');

function start(host: HostPage): void {
  keepAddressToItself();
  const session = new WidgetSession(host, new URL('.', location.href).href);
  followKeyboard(host, () => session.askToClose());
  void session.connect();
  root.render(
    <StrictMode>
      <HostTheme {...host.settings}>
        <RowgateContext value={session.rowgate}>
          <Router hook={useAddress}>
            <WidgetApp session={session} />
          </Router>
        </RowgateContext>
      </HostTheme>
    </StrictMode>,
  );
}

if (origin && parent !== window) void HostPage.greet(origin).then(start);
else root.render(<p>{t('widgetApp.notFramed')}</p>);
