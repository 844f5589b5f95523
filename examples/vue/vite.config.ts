import vue from '@vitejs/plugin-vue';
import guardsmith from 'guardsmith/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [vue(), guardsmith()] });
