/** Finds the projects that the given paths belong to, and lays out their sources. */
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { Config } from "./config";
import { PomFiles } from "./dependencies/pom";
import { type Disk, type Folder, holdsSources } from "./disk";
import { isGradleRoot } from "./gradle/build";
import { GradleBuilds } from "./gradle/read";
import { addConfiguredModules } from "./layout/configured";
import { Layout } from "./layout/layout";
import { addPlainSources } from "./layout/plain";
import { isMavenProject, MavenBuild } from "./maven/build";
import { CONFIG_FILE, GRADLE_BUILDS, GRADLE_SETTINGS, POM_FILE } from "./names";
import { child, isWithin, upwards } from "./paths";

export interface GivenPath {
  readonly path: string;
  readonly isFolder: boolean;
}

export function discover(given: readonly GivenPath[], overrides: readonly Config[], disk: Disk): Layout {
  const roots = given.flatMap(({ path, isFolder }) => {
    const folder = isFolder ? path : dirname(path);
    const described = overrides.some(({ base, settings }) => base === folder && settings.modules?.length);
    return (described && isFolder ? undefined : projectRoot(folder, disk)) ?? (isFolder ? path : []);
  });
  const outermost = roots.filter((root) => !roots.some((other) => other !== root && isWithin(root, other)));
  const tops = [...new Set(outermost)].map((root) => disk.scan(root));
  // What was asked for by name is read even where a scan from above skips it.
  for (const root of [...roots, ...given.flatMap(({ path, isFolder }) => (isFolder ? [path] : []))]) disk.scan(root);
  const layout = new Layout(
    disk,
    commonFolder([...outermost, ...given.map(({ path, isFolder }) => (isFolder ? path : dirname(path)))]),
  );
  const finder = new BuildFinder(layout, overrides);
  for (const top of [...disk.tops]) finder.visit(top, false);

  const plain = tops.filter(({ path }) => !layout.covers(path));
  const isUsed = (folder: Folder): boolean => !layout.covers(folder.path) && holdsSources({ ...folder, folders: [] });
  const hasOwnSources = (folder: Folder): boolean => isUsed(folder) || folder.folders.some(hasOwnSources);
  for (const { path } of plain.filter(hasOwnSources)) layout.builds.push({ system: "folder", root: path });
  const isLoose = (path: string): boolean => !layout.covers(path) && !plain.some((top) => isWithin(path, top.path));
  const files = given.flatMap(({ path, isFolder }) => (!isFolder && isLoose(path) ? [path] : []));
  addPlainSources(layout, plain, files);
  return layout;
}

/** The root of the nearest project at or above a folder. */
function projectRoot(folder: string, disk: Disk): string | undefined {
  const ancestors = [...disk.ancestors(folder)];
  const holding = (...names: readonly string[]): string[] =>
    ancestors.filter((above) => names.some((name) => existsSync(child(above, name))));
  const [configured] = holding(CONFIG_FILE);
  if (configured && disk.configs.at(configured)?.settings.modules?.length) return configured;
  const [settings] = holding(...GRADLE_SETTINGS);
  const scripts = holding(...GRADLE_BUILDS);
  const poms = holding(POM_FILE);
  const [gradle] = ancestors.filter((above) => above === settings || above === scripts[0]);
  const [nearest] = ancestors.filter((above) => above === gradle || above === poms[0]);
  if (nearest === undefined) return configured;
  if (nearest === gradle) return settings ?? scripts.at(-1);
  // A Maven build does not reach above a Gradle build that holds it.
  return poms.findLast((above) => gradle === undefined || (above !== gradle && isWithin(above, gradle)));
}

function commonFolder(folders: readonly string[]): string {
  const [first = ""] = folders;
  return [...upwards(first)].find((above) => folders.every((each) => isWithin(each, above))) ?? first;
}

class BuildFinder {
  private readonly poms: PomFiles;
  private readonly gradle: GradleBuilds;
  private readonly mavenFolders = new Set<Folder>();
  private readonly visited = new Set<Folder>();

  constructor(
    private readonly layout: Layout,
    private readonly overrides: readonly Config[],
  ) {
    this.poms = new PomFiles(layout.disk.warn);
    this.gradle = new GradleBuilds(layout, this.poms);
  }

  visit(folder: Folder, insideGradle: boolean): void {
    if (this.visited.has(folder)) return;
    this.visited.add(folder);
    const own = folder.files.includes(CONFIG_FILE) ? this.layout.disk.configs.at(folder.path) : undefined;
    const config = [...this.overrides, own].find((each) => each?.base === folder.path && each.settings.modules?.length);
    if (config) {
      addConfiguredModules(this.layout, config);
      return;
    }
    const isGradle = isGradleRoot(folder, insideGradle) && !this.gradle.hasProjectAt(folder.path);
    if (isGradle) this.gradle.read(folder);
    else if (isMavenProject(folder) && !this.mavenFolders.has(folder) && !this.gradle.hasProjectAt(folder.path)) {
      const build = new MavenBuild(this.layout, folder, this.poms);
      build.addModules();
      for (const each of build.folders) this.mavenFolders.add(each);
    }
    for (const each of folder.folders) this.visit(each, insideGradle || isGradle);
  }
}
