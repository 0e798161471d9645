import { defineConfig } from "vite";

export default defineConfig({
  // The site then works under any path, as on GitHub Pages.
  base: "./",
  worker: { format: "es" },
});
