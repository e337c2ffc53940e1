import { Module } from '@nestjs/common';
import { ChoiceFinder } from './choice-finder.js';
import { ImporterCatalog } from './importer-catalog.js';
import { ImporterEditor } from './importer-editor.js';
import { ImporterRegistry } from './importer-registry.js';
import { SavedMappingService } from './saved-mapping.service.js';
import { TableCreator } from './table-creator.js';
import { TableViewer } from './table-viewer.js';

const SERVICES = [
  ChoiceFinder,
  ImporterCatalog,
  ImporterEditor,
  ImporterRegistry,
  SavedMappingService,
  TableCreator,
  TableViewer,
];

@Module({ providers: SERVICES, exports: SERVICES })
export class ImportersModule {}
