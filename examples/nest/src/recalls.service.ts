import { Injectable } from '@nestjs/common';

@Injectable()
export class RecallsService {
  private readonly recalled = new Set(['HX-13']);

  isRecalled(sku: string): boolean {
    return this.recalled.has(sku);
  }
}
