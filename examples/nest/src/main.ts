import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { requireCheckedRoutes } from 'guardsmith/contracts';
import { OrdersController } from './orders.controller';
import { OrdersService } from './orders.service';
import { PaymentsController } from './payments.controller';

@Module({ controllers: [OrdersController, PaymentsController], providers: [OrdersService] })
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  requireCheckedRoutes(app);

  const documentConfig = new DocumentBuilder()
    .setTitle('Kitchen')
    .setVersion('1.0')
    .addApiKey({ type: 'apiKey', in: 'header', name: 'x-role', description: 'Enter `staff` to close orders.' }, 'role')
    .addSecurityRequirements('role')
    .build();
  SwaggerModule.setup('docs', app, () => SwaggerModule.createDocument(app, documentConfig));

  await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
  console.log(`Listening on ${await app.getUrl()}`);
  console.log('Swagger UI is at /docs, and the OpenAPI document at /docs-json.');
}

void main();
