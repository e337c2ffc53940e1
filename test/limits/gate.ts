import 'reflect-metadata';
import { IsInt, IsOptional } from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { defineImporter } from '#importer';

@Entity('t')
class NumberEntity {
  @PrimaryGeneratedColumn() id!: number;
  @Column('int') n!: number;
  @Column('varchar', { nullable: true }) note?: string;
}

class NumberRow {
  @IsInt() n!: number;
  @IsOptional() note?: string;
}

/** An importer named `gated`, whose batches keep their turn until the gate is opened. */
export function gate() {
  let open!: () => void;
  let arrive!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  const reached = new Promise<void>((resolve) => (arrive = resolve));
  const importer = defineImporter({
    name: 'gated',
    entity: NumberEntity,
    dto: NumberRow,
    async checkBatch() {
      arrive();
      await opened;
      return [];
    },
  });
  return { importer, open, reached };
}
