import { Column, Entity, PrimaryGeneratedColumn, Unique } from 'typeorm';

@Entity('products')
@Unique(['shopId', 'sku'])
export class Product {
  @PrimaryGeneratedColumn() id!: number;
  @Column() shopId!: number;
  @Column({ length: 64 }) sku!: string;
  @Column() name!: string;
  @Column('decimal', { precision: 10, scale: 2 }) price!: number;
  @Column() createdBy!: string;
}
