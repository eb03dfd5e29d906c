// Installs the locked dependencies when they are absent or out of date. It is JavaScript because it runs before tsx exists.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

function isInstalled(name, lock) {
  const manifest = `node_modules/${name}/package.json`;
  return (
    existsSync(join(root, manifest)) && readJson(manifest).version === lock.packages[`node_modules/${name}`]?.version
  );
}

// A linked node_modules belongs to another checkout, and `npm ci` would empty it.
const linked = lstatSync(join(root, "node_modules"), { throwIfNoEntry: false })?.isSymbolicLink();
const lock = readJson("package-lock.json");

if (!linked && !Object.keys(readJson("package.json").devDependencies).every((name) => isInstalled(name, lock))) {
  console.error("Installing dependencies…");
  // During `npm install --global URL`, the environment would make this install global too.
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund --global=false --prefix=.";
  process.exit(spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] }).status ?? 1);
}
