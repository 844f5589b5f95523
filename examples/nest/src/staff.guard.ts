import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';

/** A placeholder for real authorization. */
@Injectable()
export class StaffGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const { headers } = context.switchToHttp().getRequest<{ headers: Record<string, unknown> }>();
    return headers['x-role'] === 'staff';
  }
}
