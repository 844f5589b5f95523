import guardsmith from 'guardsmith/vite';
import { defineConfig } from 'vite';

export default defineConfig(({ isSsrBuild }) => ({
  plugins: [guardsmith()],
  build: {
    outDir: isSsrBuild ? 'dist' : 'dist/public',
    copyPublicDir: !isSsrBuild,
    rolldownOptions: {
      input: isSsrBuild ? 'src/main.ts' : 'src/client.tsx',
      output: { entryFileNames: '[name].js' },
    },
  },
}));
