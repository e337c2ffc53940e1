import { ActionIcon, Badge, Group, Table, Text } from '@mantine/core';
import { IconPencil, IconSearchOff } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { FieldInfo } from '#protocol';
import { describeContent } from '#values';
import { EmptyState } from '../../components/empty-state.js';
import { Pager } from '../../components/pager.js';
import { isFound, SearchBox } from '../../components/search-box.js';
import { Section } from '../../components/section.js';
import { t } from '../../i18n/text.js';
import { describeRule } from './rule-kinds.js';

interface FieldListProps {
  fields: FieldInfo[];
  findProblem?: (field: FieldInfo) => string | undefined;
  onEdit?: (name: string) => void;
}

const PAGE_SIZE = 25;
/** Up to this many are taken in at a glance. */
const FEW_FIELDS = 10;

export function FieldList({ fields, findProblem, onEdit }: FieldListProps): ReactNode {
  const [{ search, offset }, setView] = useState({ search: '', offset: 0 });
  const found = fields.filter(({ name, label, aliases }) =>
    isFound(search, [name, label, ...aliases]),
  );
  const shown = found.slice(offset, offset + PAGE_SIZE);

  return (
    <Section
      title={t('fieldList.fields')}
      actions={
        fields.length > FEW_FIELDS && (
          <SearchBox
            label={t('fieldList.findAField')}
            value={search}
            onChange={(text) => setView({ search: text, offset: 0 })}
          />
        )
      }
    >
      {found.length === 0 ? (
        <EmptyState icon={IconSearchOff} title={t('fieldList.noMatch')}>
          {t('fieldList.noMatchHint')}
        </EmptyState>
      ) : (
        <Table layout="fixed" className="breakable">
          <Table.Thead>
            <Table.Tr>
              <Table.Th>{t('fieldList.field')}</Table.Th>
              <Table.Th>{t('fieldList.takes')}</Table.Th>
              <Table.Th visibleFrom="sm">{t('fieldList.aliases')}</Table.Th>
              <Table.Th visibleFrom="sm">{t('fieldList.example')}</Table.Th>
              {onEdit && <Table.Td w={52} />}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {shown.map((field) => (
              <FieldLine
                key={field.name}
                field={field}
                problem={findProblem?.(field)}
                onEdit={onEdit}
              />
            ))}
          </Table.Tbody>
        </Table>
      )}
      <Pager
        offset={offset}
        count={shown.length}
        total={found.length}
        onPrevious={() => setView({ search, offset: offset - PAGE_SIZE })}
        onNext={() => setView({ search, offset: offset + PAGE_SIZE })}
      />
    </Section>
  );
}

interface FieldLineProps extends Pick<FieldListProps, 'onEdit'> {
  field: FieldInfo;
  problem?: string;
}

function FieldLine({ field, problem, onEdit }: FieldLineProps): ReactNode {
  const { name, label, rules = [] } = field;
  return (
    <Table.Tr>
      <Table.Td>
        <Group gap="2px 8px">
          <Text size="sm" fw={600}>
            {label}
          </Text>
          {field.required && <Badge size="sm">{t('fieldList.required')}</Badge>}
          {field.unique && (
            <Badge size="sm" color="gray">
              {t('fieldList.unique')}
            </Badge>
          )}
        </Group>
        <Text size="xs" c="dimmed" ff="monospace">
          {name}
        </Text>
      </Table.Td>
      <Table.Td>
        <Text size="sm" lineClamp={2}>
          {describeContent(field)}
        </Text>
        <Text size="xs" c={problem ? 'red' : 'dimmed'} lineClamp={2}>
          {problem ?? rules.map(describeRule).join(' · ')}
        </Text>
      </Table.Td>
      <Table.Td visibleFrom="sm">
        <Text size="sm" lineClamp={2}>
          {field.aliases.filter((alias) => alias !== name).join(', ')}
        </Text>
      </Table.Td>
      <Table.Td visibleFrom="sm">{field.example}</Table.Td>
      {onEdit && (
        <Table.Td px={0}>
          <ActionIcon
            variant="default"
            size={32}
            aria-label={t('fieldList.edit', { label })}
            onClick={() => onEdit(name)}
          >
            <IconPencil size={16} />
          </ActionIcon>
        </Table.Td>
      )}
    </Table.Tr>
  );
}
