// The options in package.json make these types parse each request, serialize each response and document each route.
import { Body, Controller, Delete, Get, HttpCode, Param, Post, Query, UseGuards } from '@nestjs/common';
import type { NewOrder, Order, OrderId, Page, Review, Search } from './order';
import { OrdersService } from './orders.service';
import { StaffGuard } from './staff.guard';

@Controller('orders')
export class OrdersController {
  constructor(private readonly orders: OrdersService) {}

  /**
   * Places an order.
   * @returns The order, with its id.
   */
  @Post()
  create(@Body() order: NewOrder): Order {
    return this.orders.add(order);
  }

  /** Lists the orders, the oldest first. */
  @Get()
  search(@Query() { page, size, open }: Search): Page<Order> {
    const found = this.orders.list(open);
    return { items: found.slice((page - 1) * size, page * size), total: found.length };
  }

  /**
   * Shows one order.
   * @throws {404} There is no such order.
   */
  @Get(':id')
  find(@Param('id') id: OrderId): Order {
    return this.orders.find(id);
  }

  /**
   * Reviews an order.
   * @throws {404} There is no such order.
   */
  @Post(':id/reviews')
  review(@Param('id') id: OrderId, @Body() review: Review): Review {
    this.orders.find(id).reviews.push(review);
    return review;
  }

  /**
   * Closes an order. In Swagger UI, first click Authorize and enter `staff`.
   * @throws {403} Only staff may do that.
   * @throws {404} There is no such order.
   */
  @Delete(':id')
  @HttpCode(204)
  @UseGuards(StaffGuard)
  close(@Param('id') id: OrderId): void {
    this.orders.find(id).isOpen = false;
  }
}
