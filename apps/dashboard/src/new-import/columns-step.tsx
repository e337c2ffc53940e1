import { Alert, Button, Group, Paper, Select, Stack, Text } from '@mantine/core';
import { IconArrowRight, IconInfoCircle } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { createImportId, formatBytes } from '#client';
import { matchColumns, proposeImporter } from '#matching';
import type { ImporterInfo, SheetPlan } from '#protocol';
import { PageHeader } from '../parts/page-header.js';
import { ProblemAlert } from '../parts/problem-alert.js';
import { useAction } from '../state/use-action.js';
import { useRequest } from '../state/use-request.js';
import { useRowgate } from '../state/use-rowgate.js';
import type { Preview } from '../worker/import-worker.js';
import { MappingTable } from './mapping-table.js';
import type { ChosenFile } from './new-import-page.js';

interface ColumnsStepProps {
  chosen: ChosenFile;
  importers: ImporterInfo[];
  onBack: () => void;
}

export function ColumnsStep({
  chosen: { file, preview },
  importers,
  onBack,
}: ColumnsStepProps): ReactNode {
  const rowgate = useRowgate();
  const [, navigate] = useLocation();
  const [sheet, setSheet] = useState(() => planSheet(preview, proposeImporter(preview, importers)));
  const importer = importers.find(({ name }) => name === sheet?.importer);
  const missing = importer?.fields.filter(
    ({ name, required }) => required && !sheet?.columns.some(({ field }) => field === name),
  );

  const plan = sheet && missing?.length === 0 ? { sheets: [sheet] } : undefined;
  const check = useRequest('check', plan && { plan });
  const noUndo = check.isCurrent ? check.result?.[0]?.noUndo : undefined;
  const start = useAction(async () => {
    const id = createImportId();
    await rowgate.send(id, file, plan);
    navigate(`/imports/${id}`);
  });

  return (
    <Stack gap="lg">
      <PageHeader title="Check the columns" subtitle={`${file.name} · ${formatBytes(file.size)}`}>
        <Button variant="default" onClick={onBack} disabled={start.isBusy}>
          Choose another file
        </Button>
      </PageHeader>
      <Paper>
        <Select
          m="md"
          maw={420}
          label="Import into"
          placeholder="Choose an importer or table"
          nothingFoundMessage="No importer or table has that name"
          searchable
          allowDeselect={false}
          description={importer?.description}
          inputWrapperOrder={['label', 'input', 'description', 'error']}
          error={
            importers.length === 0
              ? 'This database has no tables yet. Create one, then come back.'
              : importer?.unusable
          }
          data={importers.map(({ name, label }) => ({ value: name, label }))}
          value={importer?.name ?? null}
          onChange={(value) =>
            setSheet(
              planSheet(
                preview,
                importers.find(({ name }) => name === value),
              ),
            )
          }
        />
        {sheet && importer && (
          <MappingTable
            columns={sheet.columns}
            rows={preview.rows}
            fields={importer.fields}
            onChange={(columns) => setSheet({ ...sheet, columns })}
          />
        )}
      </Paper>
      {missing && missing.length > 0 && (
        <Alert color="yellow" icon={<IconInfoCircle />} title="Some required fields have no column">
          Choose a column for {missing.map(({ label }) => label).join(', ')}.
        </Alert>
      )}
      {noUndo !== undefined && (
        <Alert color="yellow" icon={<IconInfoCircle />} title="This import can't be undone">
          {noUndo}
        </Alert>
      )}
      <ProblemAlert problem={start.problem ?? (check.isCurrent ? check.problem : undefined)} />
      <Group justify="flex-end">
        <Text c="dimmed" size="sm">
          A row with a problem fails alone. The others go in.
        </Text>
        <Button
          size="md"
          rightSection={<IconArrowRight size={18} />}
          loading={start.isBusy}
          disabled={!check.isCurrent || !check.result}
          onClick={() => start.run()}
        >
          Start import
        </Button>
      </Group>
    </Stack>
  );
}

function planSheet(
  { name, header, reading }: Preview,
  importer?: ImporterInfo,
): SheetPlan | undefined {
  return (
    importer && {
      name,
      importer: importer.name,
      columns: matchColumns(header, importer.fields),
      reading,
    }
  );
}
