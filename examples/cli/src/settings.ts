export interface Settings {
  port: number;
  logLevel: 'debug' | 'info' | 'error';
  database: { url: `postgres://${string}`; replicas?: string[] };
}
