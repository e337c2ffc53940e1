import { IsNotEmpty, IsOptional, Length, Min, ValidateIf } from 'class-validator';
import { Column, Entity, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { defineImporter } from '#importer';
import { Category } from './categories.js';

@Entity('products')
class Product {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ unique: true }) sku!: string;
  @Column() name!: string;
  @Column('int', { name: 'price_cents' }) priceCents!: number;
  @Column('simple-enum', { enum: ['physical', 'digital'] }) type!: string;
  @Column('double', { nullable: true }) weight!: number | null;
  @ManyToOne(() => Category) @JoinColumn({ name: 'category_id' }) category!: Category | null;
}

class ProductRow {
  @Length(1, 64) sku!: string;
  @IsNotEmpty() name!: string;
  @Min(0) price!: number;
  @IsNotEmpty() type!: string;

  @ValidateIf((row: ProductRow) => row.type === 'physical')
  @Min(0, { message: 'A physical product needs a weight of 0 kg or more.' })
  weight?: number;

  @IsOptional() category?: string;
}

function toCents(price: number): number {
  const cents = Math.round(price * 100);
  if (cents / 100 !== price) throw new Error('it has fractions of a cent');
  return cents;
}

export const products = defineImporter({
  name: 'products',
  description: 'A catalogue with prices, in categories',
  entity: Product,
  dto: ProductRow,
  key: ['sku'],
  fields: {
    sku: { aliases: ['article number'], example: 'KT-100' },
    name: { example: 'Steel kettle' },
    price: { column: 'priceCents', toColumn: toCents, example: '29.90' },
    type: { example: 'physical' },
    weight: { label: 'Weight (kg)', example: '1.2' },
    category: {
      relation: { entity: Category, by: 'name' },
      messages: {
        missing_reference: 'There is no category "$value". Import the categories first.',
      },
      example: 'Kitchen',
    },
  },
});
