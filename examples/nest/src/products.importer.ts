import { defineImporter, type ImporterDefinition } from 'rowgate';
import { ProductRow } from './product.dto';
import { Product } from './product.entity';
import type { RecallsService } from './recalls.service';
import type { User } from './sessions.service';

export function productsImporter(recalls: RecallsService): ImporterDefinition {
  return defineImporter({
    name: 'products',
    entity: Product,
    dto: ProductRow,
    key: ['sku'],
    fields: { sku: { aliases: ['article number'], example: 'KT-100' } },
    scope: (user: User) => ({ shopId: user.shopId }),
    onCreate: (row, user) => ({ createdBy: user.id }),
    checkBatch: (rows) =>
      rows
        .filter((row) => recalls.isRecalled(row.sku))
        .map((row) => ({ row, field: 'sku', message: 'This article has been recalled.' })),
  });
}
