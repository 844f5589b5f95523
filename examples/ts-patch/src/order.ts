export interface Order {
  id: string;
  placedAt: Date;
  coupon: string | null;
  items: { sku: string; quantity: number }[];
}
