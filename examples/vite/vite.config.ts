import guardsmith from 'guardsmith/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [guardsmith()] });
