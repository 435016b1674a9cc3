import { defineConfig } from "vite";

export default defineConfig({
  build: {
    // One flat folder, which the build script embeds.
    assetsDir: "",
    // The server's content policy allows no data addresses.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
    license: { fileName: "licenses.md" },
    reportCompressedSize: false,
  },
  // `npm run dev` works against a running `cadsift serve`.
  server: {
    proxy: {
      "/api/": { target: "http://127.0.0.1:7420", changeOrigin: false },
    },
  },
});
