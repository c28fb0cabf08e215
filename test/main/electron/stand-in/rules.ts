import { EventEmitter } from 'node:events';
import type { Event } from 'electron';

/** Electron's documented order of calls. The app logs and survives most errors, so breaches are also listed. */
export class Rules {
  readonly breaches: string[] = [];
  isReady = false;

  require(condition: unknown, rule: string): asserts condition {
    if (condition) return;
    this.breaches.push(rule);
    throw new Error(rule);
  }

  beforeReady(call: string) {
    this.require(!this.isReady, `${call} can only be called before the app is ready`);
  }

  afterReady(call: string) {
    this.require(this.isReady, `${call} can only be called after the app is ready`);
  }

  /**
   * An event emitter with the given members, each checked against Electron's declaration of `T`. Using any
   * other member is a breach, so no call can reach a release without having been modelled here.
   */
  model<T extends object>(
    name: string,
    members: Partial<T>,
    check?: (member: string) => void,
  ): T & EventEmitter {
    const target = Object.defineProperties(new EventEmitter(), Object.getOwnPropertyDescriptors(members));
    return new Proxy(target, {
      get: (_target, key) => {
        if (typeof key === 'symbol' || key === 'then') return undefined;
        this.require(key in target, `${name}.${key} is not modelled by the stand-in`);
        check?.(key);
        const value: unknown = Reflect.get(target, key);
        return key in EventEmitter.prototype && typeof value === 'function' ? value.bind(target) : value;
      },
    }) as T & EventEmitter;
  }
}

/** Emits an event that listeners may cancel, and says whether it goes ahead. */
export function emitCancellable<Params extends object = object>(
  emitter: EventEmitter,
  name: string,
  params?: Partial<Params>,
  ...rest: unknown[]
) {
  const event = {
    ...params,
    defaultPrevented: false,
    preventDefault: () => void (event.defaultPrevented = true),
  };
  emitter.emit(name, event satisfies Event, ...rest);
  return !event.defaultPrevented;
}
