export { createRspackPlugin, createWebpackPlugin } from 'unplugin';
