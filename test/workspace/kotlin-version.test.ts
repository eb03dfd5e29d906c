import { expect, test } from "vitest";
import { createAnalysis } from "../../server/src/analysis/analysis";
import { toolkit } from "../analysis/support";
import { home, open } from "./support";

const gradle = (version: string) => ({ "build.gradle.kts": `plugins { kotlin("jvm") ${version} }` });
const maven = (version: string) => ({
  "pom.xml": `<project><groupId>a</groupId><artifactId>b</artifactId><version>1</version>
    <properties><kotlin.version>${version}</kotlin.version></properties></project>`,
});

test.each([
  ["no build", {}, "error"],
  ["Gradle with Kotlin 2.3", gradle('version "2.3.0"'), "error"],
  ["Gradle with Kotlin 2.10", gradle('version "2.10.0"'), "error"],
  ["Gradle with Kotlin 2.2", gradle('version "2.2.21"'), "warning"],
  ["Gradle with no version", gradle(""), "warning"],
  ["Maven with Kotlin 2.4", maven("2.4.20"), "error"],
  ["Maven with Kotlin 1.9", maven("1.9.25"), "warning"],
])("a reified intersection under %s", (_, build, severity) => {
  home();
  const { workspace } = open({ ...build, "src/main/kotlin/A.kt": "val mixed = arrayOf(1, 1.5)" });
  const analysis = createAnalysis(toolkit);
  analysis.setProject(workspace.project);
  expect(analysis.check(workspace.targets[0]).diagnostics).toMatchObject([{ code: "not-reified", severity }]);
});
