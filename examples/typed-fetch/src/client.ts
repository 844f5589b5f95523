import { fromCaller, type SchemaOf } from 'guardsmith';

export interface Page<T> {
  items: T[];
  next: string | null;
}

export async function fetchJson<T>(url: URL, schema: SchemaOf<T> = fromCaller()): Promise<T> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.pathname} returned status ${response.status}`);
  return schema.parse(await response.json(), { coerce: 'dates', label: 'reply' });
}

/** A generic caller. The compiler passes its schema on to `fetchJson`. */
export async function fetchAll<T>(first: URL, _schema: SchemaOf<Page<T>> = fromCaller()): Promise<T[]> {
  const items: T[] = [];
  for (let url: URL | null = first; url;) {
    const page: Page<T> = await fetchJson<Page<T>>(url);
    items.push(...page.items);
    url = page.next === null ? null : new URL(page.next, url);
  }
  return items;
}
