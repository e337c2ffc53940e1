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
        <TabTitle page="Importer" />
        <Pending what="the importer" answer={answer}>
          <Button component={Link} href="/importers">
            See all importers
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
        parent={{ href: '/importers', label: 'All importers' }}
        subtitle={importer.description ?? `Rows go into the table ${importer.table}.`}
      >
        {importer.unusable === undefined && <TemplateMenu importer={importer} />}
      </PageHeader>
      {importer.unusable !== undefined && (
        <Alert color="yellow" icon={<IconAlertTriangle />} title="Nothing can be imported here">
          {importer.unusable}
        </Alert>
      )}
      {isEditable && <ImporterEditor importer={importer} onSaved={setImporter} />}
      {!isEditable && importer.unusable === undefined && (
        <>
          <Alert role="note" color="gray" icon={importer.settings ? <IconLock /> : <IconCode />}>
            {importer.settings
              ? 'Only an admin can change its fields or rules.'
              : 'This importer is declared in code. To change its fields or rules, change it there.'}
          </Alert>
          <ImporterFacts importer={importer} />
          <FieldList fields={importer.fields} />
        </>
      )}
    </Stack>
  );
}
