// Installs the locked dependencies when they are absent or out of date. It is JavaScript because it runs before tsx exists.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

function isInstalled(name, lock) {
  const manifest = `node_modules/${name}/package.json`;
  return (
    existsSync(join(root, manifest)) && readJson(manifest).version === lock.packages[`node_modules/${name}`]?.version
  );
}

/**
 * In `npm install --global GIT_URL`, npm prepares its temporary clone with an inner install that is global too. That
 * leaves a link to the clone where the package should go, and the clone is then deleted. The outer npm runs this
 * script last, and a folder in place of the link lets it finish.
 */
function mendGlobalGitInstall() {
  const { npm_config_global: global, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: inner } = process.env;
  if (global !== "true" || !prefix || inner || !basename(root).startsWith("git-clone")) return;
  const target = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "kbound");
  if (!existsSync(target) || realpathSync(target) !== realpathSync(root)) return;
  unlinkSync(target);
  mkdirSync(target);
}

mendGlobalGitInstall();

// A linked node_modules belongs to another checkout, and `npm ci` would empty it.
const linked = lstatSync(join(root, "node_modules"), { throwIfNoEntry: false })?.isSymbolicLink();
const lock = readJson("package-lock.json");

if (!linked && !Object.keys(readJson("package.json").devDependencies).every((name) => isInstalled(name, lock))) {
  console.error("Installing dependencies…");
  // During `npm install --global URL`, the environment would make this install global too.
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund --global=false --prefix=.";
  process.exit(spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] }).status ?? 1);
}
