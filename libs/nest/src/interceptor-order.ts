// Tenon's interceptor must be nearest to the method, so that the others see the body and may parse the
// request first. Decorators above Tenon's run after it, so the order is put right at start-up.
import { UseInterceptors, type NestInterceptor, type Type } from '@nestjs/common';
import { INTERCEPTORS } from './private-members';

const unsettled: (() => void)[] = [];

export function useInnermost(
  interceptor: Type<NestInterceptor>,
  owner: object,
  key: string | symbol,
  descriptor: PropertyDescriptor,
): void {
  UseInterceptors(interceptor)(owner, key, descriptor);
  unsettled.push(() => {
    const method = Reflect.get(owner, key) as object;
    const all: unknown[] = Reflect.getMetadata(INTERCEPTORS, method) ?? [];
    const others = all.filter((other) => other !== interceptor);
    Reflect.defineMetadata(INTERCEPTORS, [...others, interceptor], method);
  });
}

export function settleInterceptors(): void {
  for (const settle of unsettled.splice(0)) settle();
}
