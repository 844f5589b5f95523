// Determines for the pipe of a `@Body()` parameter whether the body is a form. Nest passes no request to a pipe, and an
// interceptor would slow every JSON request, so a guard stores a flag in the async context of form requests only.

interface FormFlagStorage {
  getStore(): boolean | undefined;
  enterWith(isForm: boolean): void;
}

interface HttpRequest {
  readonly headers?: Readonly<Record<string, unknown>>;
  body?: unknown;
}

/** An import would break bundles for browsers, which load the same entry. Nest runs only where this global exists. */
declare const process: {
  getBuiltinModule(name: 'node:async_hooks'): { AsyncLocalStorage: new () => FormFlagStorage };
};

const FORM_MEDIA_TYPE = /^\s*(?:application\/x-www-form-urlencoded|multipart\/form-data)\s*(?:;|$)/i;

let storage: FormFlagStorage | undefined;

export function isFormRequest(): boolean {
  return storage?.getStore() === true;
}

export function createFormGuard(): object {
  return {
    canActivate(context: { getArgByIndex(index: 0): HttpRequest | null | undefined }): boolean {
      const request = context.getArgByIndex(0);
      const contentType = request?.headers?.['content-type'];
      const isForm = typeof contentType === 'string' && FORM_MEDIA_TYPE.test(contentType);
      // An injected request inherits the async context of the handler that injects it, so its flag must be reset.
      if (request && (isForm || isFormRequest())) setFlagOnBodyAccess(request, isForm);
      return true;
    },
  };
}

/** A context that a guard enters is lost after an async guard. Nest reads `body` just before it starts the pipes. */
function setFlagOnBodyAccess(request: HttpRequest, isForm: boolean): void {
  const flagStorage = (storage ??= new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)());
  let { body } = request;
  Object.defineProperty(request, 'body', {
    configurable: true,
    enumerable: true,
    get(): unknown {
      flagStorage.enterWith(isForm);
      return body;
    },
    set: (value: unknown) => void (body = value),
  });
}
