import { IsEmail, IsISO31661Alpha2, IsNotEmpty, IsOptional, Min } from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { defineImporter } from '#importer';

@Entity('customers')
class Customer {
  @PrimaryGeneratedColumn() id!: number;
  @Column({ unique: true }) email!: string;
  @Column({ name: 'first_name' }) firstName!: string;
  @Column({ name: 'last_name' }) lastName!: string;
  @Column('varchar', { nullable: true }) company!: string | null;
  @Column('varchar', { nullable: true }) country!: string | null;
  @Column('simple-enum', { enum: ['free', 'pro', 'enterprise'] }) plan!: string;
  @Column('decimal', { precision: 12, scale: 2 }) balance!: string;
  @Column('date', { name: 'signed_up_on', nullable: true }) signedUpOn!: string | null;
}

class CustomerRow {
  @IsEmail() email!: string;
  @IsNotEmpty() firstName!: string;
  @IsNotEmpty() lastName!: string;
  @IsOptional() company?: string;

  @IsOptional()
  @IsISO31661Alpha2({ message: 'Country must be a two-letter code such as DE or US.' })
  country?: string;

  @IsOptional() plan?: string;
  @IsOptional() @Min(0) balance?: number;
  @IsOptional() signedUpOn?: string;
}

export const customers = defineImporter({
  name: 'customers',
  description: 'People, each with an email address of their own',
  entity: Customer,
  dto: CustomerRow,
  key: ['email'],
  fields: {
    email: { aliases: ['email address'], example: 'ada@example.com' },
    firstName: { aliases: ['given name'], example: 'Ada' },
    lastName: { aliases: ['surname'], example: 'Vale' },
    company: { example: 'Northwind' },
    country: { example: 'DE' },
    plan: { example: 'pro' },
    balance: { example: '120.50' },
    signedUpOn: { aliases: ['signed up', 'signup date'], example: '2024-03-25' },
  },
});
