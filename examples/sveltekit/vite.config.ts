import { sveltekit } from '@sveltejs/kit/vite';
import guardsmith from 'guardsmith/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [sveltekit(), guardsmith()] });
