import { Injectable, NotFoundException } from '@nestjs/common';
import type { NewOrder, Order, Review } from './order';

/** A database row. No response contains `fraudScore` or `reviews`, since no handler's return type declares them. */
interface Row extends Order {
  fraudScore: number;
  reviews: Review[];
}

@Injectable()
export class OrdersService {
  private readonly rows: Row[] = [];

  add(order: NewOrder): Row {
    const row = { ...order, id: this.rows.length + 1, isOpen: true, fraudScore: 0.02, reviews: [] };
    this.rows.push(row);
    return row;
  }

  list(isOpen: boolean | undefined): Row[] {
    return this.rows.filter((row) => isOpen === undefined || row.isOpen === isOpen);
  }

  find(id: number): Row {
    const row = this.rows[id - 1];
    if (!row) throw new NotFoundException();
    return row;
  }
}
