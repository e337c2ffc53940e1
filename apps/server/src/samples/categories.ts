import { IsNotEmpty, IsOptional } from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { defineImporter } from '#importer';

@Entity('categories')
export class Category {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ unique: true }) name!: string;
  @Column('text', { nullable: true }) description!: string | null;
}

class CategoryRow {
  @IsNotEmpty() name!: string;
  @IsOptional() description?: string;
}

export const categories = defineImporter({
  name: 'categories',
  description: 'Groups that products belong to',
  entity: Category,
  dto: CategoryRow,
  key: ['name'],
  fields: { name: { aliases: ['category'], example: 'Kitchen' } },
});
