// The value of the `context` option. It is set only during a synchronous check, and never across an `await`.
let currentContextValue: unknown;

export function getCurrentContext(): unknown {
  return currentContextValue;
}

export function runWithContext<Options extends { readonly context?: unknown } | undefined, Output>(
  check: (value: unknown, options: Options) => Output,
  value: unknown,
  options: Options,
): Output {
  const previousContext = currentContextValue;
  if (previousContext === options?.context) return check(value, options);
  currentContextValue = options?.context;
  try {
    return check(value, options);
  } finally {
    currentContextValue = previousContext;
  }
}
