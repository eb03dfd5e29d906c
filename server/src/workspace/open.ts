import { readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Project } from "../analysis/api";
import type { WorkspaceDescription } from "./description";
import { reasonOf, UserError } from "./errors";
import type { Settings } from "./settings";
import { readSource, UnreadableFile } from "./text";

export type { WorkspaceDescription } from "./description";
export { parseSettings, type Settings } from "./settings";

export interface WorkspaceOptions {
  /** Nothing outside the given paths is read. */
  readonly isolated?: boolean;
  /** Added to kbound.json. Relative paths start at each given folder, so the command line passes absolute ones. */
  readonly settings?: Settings;
  readonly warn: (message: string) => void;
}

export interface Workspace {
  readonly project: Project;
  /** The Kotlin files under the given paths: absolute, sorted. */
  readonly targets: readonly string[];
  /** Why `project.read` gave undefined. */
  unreadable(path: string): string | undefined;
  /** Resolves every module's dependencies, so it is not cheap. */
  describe(): WorkspaceDescription;
  /** The module that a new or excluded file would join. */
  moduleFor(path: string): string | undefined;
}

/** Whether a change to this file calls for opening the workspace again. */
export function isLayoutFile(path: string): boolean {
  return /\.gradle(\.kts)?$|\.versions\.toml$|^(pom\.xml|kbound\.json|\.gitignore|(gradle|local)\.properties)$/.test(
    basename(path),
  );
}

export function openWorkspace(paths: readonly string[], options: WorkspaceOptions): Workspace {
  const roots = paths.map((path) => resolve(path));
  const files = [...new Set(roots.flatMap(sourcesAt))].sort();
  const targets = files.filter((file) => !file.endsWith(".java"));
  const reasons = new Map<string, string>();
  const read = (path: string): string | undefined => {
    try {
      return readSource(path).text;
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      reasons.set(path, error.reason);
      options.warn(error.message);
      return undefined;
    }
  };
  const module = { name: "main", platform: "jvm", dependencies: [] } as const;
  return {
    project: {
      modules: [{ ...module, files, friends: [], libraries: () => [] }],
      read,
      severities: options.settings?.rules ?? {},
    },
    targets,
    unreadable: (path) => reasons.get(path),
    describe: () => ({
      builds: roots.map((root) => ({ system: "folder", root })),
      modules: [{ ...module, kotlinFiles: targets.length, javaFiles: files.length - targets.length }],
      dependencies: { found: [], missing: [] },
    }),
    moduleFor: (path) => (roots.some((root) => path.startsWith(root)) ? module.name : undefined),
  };
}

function sourcesAt(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path, { recursive: true, encoding: "utf8" });
    return names.filter((name) => /\.(kts?|java)$/.test(name)).map((name) => join(path, name));
  } catch (error) {
    throw new UserError(`cannot read ${path}: ${reasonOf(error)}`);
  }
}
