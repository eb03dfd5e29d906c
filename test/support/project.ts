/** Scratch projects on disk, and the built command line. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = join(__dirname, "..", "..");
export const KBOUND = join(ROOT, "dist", "kbound.js");

/** Two files with one error between them: the cure for the call in `ROUND` is an `out` in `ANIMALS`. */
export const ANIMALS = `open class Animal
class Dog : Animal()
fun feed(animals: Array<Animal>) = println(animals.size)
`;
export const CURED_ANIMALS = ANIMALS.replace("Array<Animal>", "Array<out Animal>");
export const ROUND = `fun round() {
    val dogs = arrayOf(Dog())
    feed(dogs)
}
`;

export function writeFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A folder that is removed when the test ends. */
export function project(files: Record<string, string | Buffer> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "kbound-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export function kbound(cwd: string, args: string[], variables: Record<string, string> = {}) {
  const env = { ...process.env, NO_COLOR: "", FORCE_COLOR: "", ...variables };
  return spawnSync(process.execPath, [KBOUND, ...args], { cwd, env, encoding: "utf8", maxBuffer: 1 << 28 });
}

export function kboundJson(cwd: string, args: string[]) {
  return JSON.parse(kbound(cwd, [...args, "--format", "json"]).stdout);
}
