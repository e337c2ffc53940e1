import { Alert, Button, Paper, Stack } from '@mantine/core';
import { IconAlertTriangle, IconCode, IconLock } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { ImporterInfo } from '#protocol';
import { PageHeader } from '../../components/page-header.js';
import { Pending } from '../../components/pending.js';
import { TabTitle } from '../../components/tab-title.js';
import { TemplateMenu } from '../../components/template-menu.js';
import { useRequest } from '../../hooks/use-request.js';
import { whyUnusable } from '../../i18n/server-text.js';
import { t } from '../../i18n/text.js';
import { FieldList } from './field-list.js';
import { useImporterName } from './importer-address.js';
import { ImporterEditor } from './importer-editor.js';
import { ImporterFacts } from './importer-facts.js';

export function ImporterPage({ canEdit }: { canEdit: boolean }): ReactNode {
  const answer = useRequest('importers', { name: useImporterName() });
  // The first answer is kept, so that a reconnection can't pull the page from under an edit.
  const [importer, setImporter] = useState<ImporterInfo>();
  if (!importer && answer.result?.[0]) setImporter(answer.result[0]);

  if (!importer) {
    return (
      <Paper>
        <TabTitle page={t('importerPage.importer')} />
        <Pending what="importer" answer={answer}>
          <Button component={Link} href="/importers">
            {t('importerPage.seeAllImporters')}
          </Button>
        </Pending>
      </Paper>
    );
  }
  const isEditable = canEdit && importer.settings !== undefined;
  return (
    <Stack gap="lg">
      <PageHeader
        title={importer.label}
        parent={{ href: '/importers', label: t('importerPage.allImporters') }}
        subtitle={importer.description ?? t('importerPage.subtitle', { table: importer.table })}
      >
        {importer.unusable === undefined && <TemplateMenu importer={importer} />}
      </PageHeader>
      {importer.unusable !== undefined && (
        <Alert color="yellow" icon={<IconAlertTriangle />} title={t('importerPage.unusable')}>
          {whyUnusable(importer)}
        </Alert>
      )}
      {isEditable && <ImporterEditor importer={importer} onStored={setImporter} />}
      {!isEditable && importer.unusable === undefined && (
        <>
          <Alert role="note" color="gray" icon={importer.settings ? <IconLock /> : <IconCode />}>
            {importer.settings ? t('importerPage.adminOnly') : t('importerPage.definedInCode')}
          </Alert>
          <ImporterFacts importer={importer} />
          <FieldList fields={importer.fields} />
        </>
      )}
    </Stack>
  );
}
