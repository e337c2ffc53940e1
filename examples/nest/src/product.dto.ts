import { IsNotEmpty, Length, Min } from 'class-validator';

export class ProductRow {
  @Length(1, 64) sku!: string;
  @IsNotEmpty() name!: string;
  @Min(0) price!: number;
}
