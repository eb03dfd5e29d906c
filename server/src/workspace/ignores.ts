import type { Ignore } from "ignore";
import { once } from "./memo";
import { below } from "./paths";

/** Patterns in the form of .gitignore, which apply below `base`. */
export class Patterns {
  private readonly forFolders: () => Ignore;
  private readonly forSources: () => Ignore;

  constructor(
    readonly base: string,
    lines: readonly string[],
  ) {
    this.forFolders = once(() => matcher(lines));
    // Few patterns can match a source file, and there are many files to try them on.
    this.forSources = once(() => matcher(lines.filter((line) => /^!|([*?\]]|kts?|java)\s*$/.test(line))));
  }

  /** Undefined when no pattern speaks of the path. */
  ignores(path: string, isFolder: boolean): boolean | undefined {
    const relative = below(this.base, path);
    if (relative === "") return undefined;
    const { ignored, unignored } = isFolder ? this.forFolders().test(`${relative}/`) : this.forSources().test(relative);
    return ignored || (unignored ? false : undefined);
  }
}

/** As in git, the deepest file that speaks of a path decides. `layers` is deepest first. */
export function isIgnored(layers: readonly Patterns[], path: string, isFolder: boolean): boolean {
  for (const layer of layers) {
    const verdict = layer.ignores(path, isFolder);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

/** The layers that still apply inside a folder which is entered whatever they say. */
export function insideOf(layers: readonly Patterns[], folder: string): readonly Patterns[] {
  return layers.filter((layer) => layer.ignores(folder, true) !== true);
}

function matcher(lines: readonly string[]): Ignore {
  const ignore: typeof import("ignore") = require("ignore");
  return ignore({ ignorecase: process.platform !== "linux", allowRelativePaths: true }).add(lines);
}
