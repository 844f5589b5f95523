import type { Default, Format, Integer, Maximum, MaxLength, Minimum, MinItems } from 'guardsmith';

/** @example 1 */
export type OrderId = number & Integer & Minimum<1>;

export interface Line {
  dish: 'soup' | 'salad';
  /** The number of portions. */
  count: number & Integer & Minimum<1> & Default<1>;
}

export interface NewOrder {
  /**
   * The address for the receipt.
   * @example ada@example.com
   */
  email: string & Format<'email'>;
  lines: Line[] & MinItems<1>;
  /** When the order is due. By default it is prepared immediately. */
  due?: Date;
  /** @example No onions */
  note?: string & MaxLength<200>;
}

/** The fields of an order that its customer may see. */
export interface Order extends NewOrder {
  id: OrderId;
  isOpen: boolean;
}

export interface Review {
  stars: number & Integer & Minimum<1> & Maximum<5>;
  isPublic: boolean & Default<false>;
}

export interface Search {
  /** The page number, starting at 1. */
  page: number & Integer & Minimum<1> & Default<1>;
  size: number & Integer & Minimum<1> & Maximum<100> & Default<20>;
  /** Filters the orders by `isOpen`. */
  open?: boolean;
}

export interface Page<Item> {
  items: Item[];
  /** The number of items on all pages. */
  total: number & Integer;
}
